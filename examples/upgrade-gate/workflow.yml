# Copy to .github/workflows/, and promptfooconfig.yaml to the root of the repository.
name: Model upgrade gate

on:
  pull_request:
    paths: [promptfooconfig.yaml]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  play:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        shard: [1, 2, 3, 4]
    env:
      SHARD: ${{ matrix.shard }}/4
      OPENAI_API_KEY: ${{ secrets.OPENAI_API_KEY }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22, cache: npm }
      - run: npm ci
      # .jsonl holds the rows alone; .json also holds the config.
      - run: |
          mkdir -p results
          out="results/shard-${SHARD%/*}.jsonl"
          npx promptfoo eval --no-table -o "$out" || npx promptfoo eval --no-table --retry-errors
          test -s "$out"
      - uses: actions/upload-artifact@v4
        with: { name: "results-${{ matrix.shard }}", path: results }

  gate:
    needs: play
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22, cache: npm }
      - run: npm ci
      - uses: actions/download-artifact@v4
        with: { pattern: results-*, path: results, merge-multiple: true }
      # Naming the shell turns on pipefail, so that tee does not hide the exit code.
      - shell: bash
        run: |
          npx belief-history report results --format markdown >> "$GITHUB_STEP_SUMMARY"
          npx belief-history compare results --base-model current --new-model candidate \
            --min zero=40 --format markdown | tee -a "$GITHUB_STEP_SUMMARY"
