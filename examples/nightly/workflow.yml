# Copy this file to .github/workflows/, and promptfooconfig.yaml to the root of the repository.
# The package is not on the npm registry. Run `npm pack` in a clone of it, and commit the tarball as
# PACKAGE below (with `git add -f`, if *.tgz is ignored). Or set PACKAGE to git+https://HOST/REPO.git#COMMIT.
name: Nightly model watch

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

# Each night's results are committed to the branch HISTORY, since a cache or an artifact would expire.
permissions:
  contents: write

concurrency:
  group: ${{ github.workflow }}

env:
  PACKAGE: ./vendor/promptfoo-belief-history-0.1.0.tgz
  HISTORY: belief-history-nights

jobs:
  watch:
    runs-on: ubuntu-latest
    timeout-minutes: 75
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 22 }
      - name: Install
        run: npm install --prefix . --no-save promptfoo@0.126.0 "$PACKAGE"

      - name: Fetch the earlier nights
        id: fetch
        run: |
          found=$(git ls-remote origin "refs/heads/$HISTORY")
          if [ -n "$found" ]; then
            git fetch --depth 1 origin "refs/heads/$HISTORY"
            git worktree add -B "$HISTORY" nights FETCH_HEAD
          else
            git worktree add --detach nights
            git -C nights switch --orphan "$HISTORY"
          fi

      # The next step decides whether the job fails. If promptfoo cannot start, the empty file tells that step so.
      - name: Play
        continue-on-error: true
        timeout-minutes: 60
        run: |
          tonight="nights/$(date -u +%Y-%m-%dT%H%M%SZ).jsonl"
          touch "$tonight"
          exec node_modules/.bin/promptfoo eval --no-cache --no-table -o "$tonight"
        env:
          OPENAI_API_KEY: ${{ secrets.OPENAI_API_KEY }}

      # This exits 1 while a model is worse than it was, and 2 if tonight's run cannot be used.
      # To accept a drop, set the repository variable BELIEF_HISTORY_SINCE to the id that the summary gives.
      - name: Trend
        run: node_modules/.bin/belief-history trend nights ${SINCE:+--since "$SINCE"} -o trend.md -o trend.html
        env:
          SINCE: ${{ vars.BELIEF_HISTORY_SINCE }}

      - name: Summary
        if: ${{ !cancelled() }}
        run: |
          test -f trend.md || echo 'No trend: see the log.' > trend.md
          cat trend.md >> "$GITHUB_STEP_SUMMARY"
      - name: Keep tonight's results
        if: ${{ !cancelled() && steps.fetch.outcome == 'success' }}
        run: |
          find nights -name '*.jsonl' -empty -delete
          find nights -name '*.jsonl' -exec gzip {} +
          git -C nights add --all
          git -C nights -c user.name='github-actions[bot]' -c user.email='github-actions[bot]@users.noreply.github.com' \
            commit --allow-empty -m "Add the run of $(date -u +%F)"
          git push origin "$HISTORY"
      - name: Keep the charts
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: trend
          path: trend.html
          overwrite: true
