# Copy this file to .github/workflows/, and promptfooconfig.yaml to the root of the repository.
# The package is not on the npm registry. Run `npm pack` in a clone of it, and commit the tarball as
# PACKAGE below (with `git add -f`, if *.tgz is ignored). Or set PACKAGE to git+https://HOST/REPO.git#COMMIT.
name: Model upgrade gate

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
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 75
    steps:
      - uses: actions/checkout@v7
        with: { fetch-depth: 2 }
      - name: Look for a change
        id: config
        run: |
          if [ "$GITHUB_EVENT_NAME" = pull_request ] && git diff --quiet HEAD^1 HEAD -- promptfooconfig.yaml; then
            echo 'unchanged=true' >> "$GITHUB_OUTPUT"
            echo 'promptfooconfig.yaml has not changed, so no model was asked.' > verdict.md
          fi
      - uses: actions/setup-node@v7
        with: { node-version: 22 }
      - name: Install
        if: ${{ !steps.config.outputs.unchanged }}
        run: npm install --prefix . --no-save promptfoo@0.126.0 "$PACKAGE"

      # The attempts of one run share its id and its commit. No other run matches these keys.
      - name: Restore the turns of an earlier attempt
        uses: actions/cache/restore@v6
        with:
          path: gate-results.jsonl.turns
          key: gate-turns-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: gate-turns-${{ github.run_id }}-

      # Any exit code but 0 fails the job, so only a model that is shown to be no worse gets through.
      # The floor is well above the 45 that a rule which tracks no beliefs scores.
      # `exec` lets a cancel reach the gate, and the step's own time-out leaves time to save.
      - name: Gate
        if: ${{ !steps.config.outputs.unchanged }}
        timeout-minutes: 60
        run: |
          exec node_modules/.bin/belief-history gate --base-model current --new-model candidate \
            --min 60 --max-cost 20 -o verdict.md -o report.html
        env:
          OPENAI_API_KEY: ${{ secrets.OPENAI_API_KEY }}

      # A PASS or a FAIL deletes the file.
      - name: Save the turns for a rerun
        if: ${{ always() && hashFiles('gate-results.jsonl.turns') != '' }}
        uses: actions/cache/save@v6
        with:
          path: gate-results.jsonl.turns
          key: gate-turns-${{ github.run_id }}-${{ github.run_attempt }}
      - name: Summary
        if: ${{ !cancelled() }}
        run: |
          test -f verdict.md || echo 'No verdict: see the log. A rerun pays for no finished turn again.' > verdict.md
          cat verdict.md >> "$GITHUB_STEP_SUMMARY"
      - name: Keep the report
        if: ${{ !cancelled() && !steps.config.outputs.unchanged }}
        uses: actions/upload-artifact@v7
        with:
          name: gate-results
          path: |
            report.html
            gate-results.jsonl
          overwrite: true
