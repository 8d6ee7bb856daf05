# A fixed number of games, spread over four jobs. It is quicker than workflow.yml, and spends more.
# Set it up as workflow.yml says. "Re-run failed jobs" plays only the shards that did not finish.
name: Model upgrade gate, in shards

# With `paths:` here, a required check would stay pending on every other pull request.
on:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

# A new push stops the spending on the commit before it.
concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

env:
  PACKAGE: ./vendor/promptfoo-belief-history-0.1.0.tgz

jobs:
  look:
    runs-on: ubuntu-latest
    outputs:
      unchanged: ${{ steps.config.outputs.unchanged }}
    steps:
      - uses: actions/checkout@v7
        with: { fetch-depth: 2 }
      - name: Look for a change
        id: config
        run: |
          if [ "$GITHUB_EVENT_NAME" = pull_request ] && git diff --quiet HEAD^1 HEAD -- promptfooconfig.yaml; then
            echo 'unchanged=true' >> "$GITHUB_OUTPUT"
            echo 'promptfooconfig.yaml has not changed, so no model was asked.' >> "$GITHUB_STEP_SUMMARY"
          fi

  play:
    needs: look
    if: ${{ !needs.look.outputs.unchanged }}
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      # One shard's failure must not cancel the others, which are paid for.
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    env:
      SHARD: ${{ matrix.shard }}/4
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 22 }
      - name: Install
        run: npm install --prefix . --no-save promptfoo@0.126.0 "$PACKAGE"
      # Exit code 100 means errored games. They get one more try, and then --max-errors decides.
      - name: Play
        run: |
          mkdir -p results
          out="results/shard-${SHARD%/*}.jsonl"
          npx promptfoo eval --no-table -o "$out" || npx promptfoo eval --no-table --retry-errors || test $? -eq 100
          test -s "$out"
        env:
          OPENAI_API_KEY: ${{ secrets.OPENAI_API_KEY }}
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with: { name: "results-${{ matrix.shard }}", path: results, overwrite: true }

  gate:
    needs: [look, play]
    # GitHub counts a skipped job as passed, so this one is skipped only if the config has not changed.
    if: ${{ always() && !needs.look.outputs.unchanged }}
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - name: Check that every shard finished
        run: test "$PLAYED" = success
        env:
          PLAYED: ${{ needs.play.result }}
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 22 }
      - name: Install
        run: npm install --prefix . --no-save promptfoo@0.126.0 "$PACKAGE"
      - uses: actions/download-artifact@v8
        with: { pattern: results-*, path: results, merge-multiple: true }
      # The floor is well above the 45 that a rule which tracks no beliefs scores.
      - name: Compare
        run: |
          npx belief-history compare results --base-model current --new-model candidate \
            --overall --strict --min 60 -o verdict.md -o report.html
      - name: Summary
        if: ${{ !cancelled() }}
        run: |
          test -f verdict.md || echo 'No verdict: see the log.' > verdict.md
          cat verdict.md >> "$GITHUB_STEP_SUMMARY"
      - name: Keep the report
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with: { name: report, path: report.html, overwrite: true }
