description: Nightly watch

providers:
  # The label names the model in the trend. Keep it, and its history goes on even if the id changes.
  - { id: "openai:chat:gpt-4.1-mini", label: production, config: { max_tokens: 4096, temperature: 0 } }

prompts: ["{{game}}"]
extensions: [file://node_modules/promptfoo-belief-history/dist/index.js:hook]
tests:
  - path: file://node_modules/promptfoo-belief-history/dist/index.js:tests
    # 360 single questions. Every night must play the same ones, so leave the seed alone.
    config: { suite: ladder@1, climb: false, games: 10, seed: 1, failOn: error }
