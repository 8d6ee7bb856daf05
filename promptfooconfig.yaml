description: Belief history

# Baselines are fixed rules, not language models. `npm start -- -r <provider>` plays a model instead.
providers:
  - { id: "package:promptfoo-belief-history:Baseline", config: { player: tracker } }
  - { id: "package:promptfoo-belief-history:Baseline", config: { player: first-slot } }
  - { id: "package:promptfoo-belief-history:Baseline", config: { player: true-slot } }
  - { id: "package:promptfoo-belief-history:Baseline", config: { player: random } }

prompts: ["{{game}}"]
extensions: [file://dist/index.js:hook]
# With "failOn: error", a miss fails its test, but only an error fails the run.
tests:
  # Single questions on twelve rungs, from easy to hard.
  - path: file://dist/index.js:tests
    config: { suite: ladder, climb: false, games: 10, seed: 1, failOn: error }
  # The paper's game, Pick the Right Stuff, as a conversation of five turns.
  - path: file://dist/index.js:tests
    config: { suite: core, games: 20, seed: 1, failOn: error }
