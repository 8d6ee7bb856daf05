description: Belief history, a model on Ollama

providers:
  - id: ollama:chat:llama3.2
    config:
      # num_ctx must hold the longest prompt and its reply.
      num_ctx: 8192
      num_predict: 20
      temperature: 0
      think: false
      # Ollama takes a JSON schema in place of a grammar.
      passthrough:
        format:
          type: object
          properties: { answer: { enum: [0, 1, 2, 3, 4] } }
          required: [answer]

evaluateOptions: { maxConcurrency: 1 }

prompts: ["{{game}}"]
extensions: [file://node_modules/promptfoo-belief-history/dist/index.js:hook]
tests:
  - path: file://node_modules/promptfoo-belief-history/dist/index.js:tests
    config: { suite: ladder, games: 20, answerOnly: true, failOn: error }
