description: Belief history, three models side by side

# promptfoo's default limit and temperature differ by vendor, so each is set here.
providers:
  - { id: "openai:chat:gpt-4.1-mini", label: gpt, config: { max_tokens: 4096, temperature: 0 } }
  - { id: "anthropic:messages:claude-haiku-4-5", label: claude, config: { max_tokens: 4096, temperature: 0 } }
  # num_ctx must hold the longest prompt and its reply.
  - {
      id: "ollama:chat:llama3.2",
      label: llama,
      config: { num_predict: 4096, num_ctx: 16384, temperature: 0 },
    }
  - { id: "package:promptfoo-belief-history:Baseline", config: { player: first-slot } }

prompts: ["{{game}}"]
extensions: [file://node_modules/promptfoo-belief-history/dist/index.js:hook]
tests:
  - path: file://node_modules/promptfoo-belief-history/dist/index.js:tests
    # Every rung is asked: 5 questions for each of 12 rungs and 3 modes.
    config: { suite: ladder, climb: false, games: 5, failOn: error }
