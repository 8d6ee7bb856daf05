description: Belief history

providers:
  # Your models, written as for any promptfoo eval. Leave room for their reasoning.
  # A label names a model in the scorecard, and to `belief-history gate`.
  # - { id: 'openai:gpt-4.1-mini', label: current, config: { max_tokens: 4096, temperature: 0 } }
  # - { id: 'anthropic:messages:claude-haiku-4-5', label: candidate, config: { max_tokens: 4096, temperature: 0 } }
  # - { id: 'ollama:chat:llama3.2', config: { num_ctx: 16384, temperature: 0 } }

  # Fixed rules, not language models: a shortcut, and a player that is always right.
  - { id: "package:promptfoo-belief-history:Baseline", config: { player: first-slot } }
  - { id: "package:promptfoo-belief-history:Baseline", config: { player: tracker } }

prompts: ["{{game}}"]
extensions: [file://node_modules/promptfoo-belief-history/dist/index.js:hook]
tests:
  - path: file://node_modules/promptfoo-belief-history/dist/index.js:tests
    config:
      # Short stories on 12 rungs, from easy to hard. Each story ends in one question.
      suite: ladder
      # Ask every rung. For a small local model, "climb: true" is cheaper: it stops at the first miss.
      climb: false
      modes: [zero, finite, infinite]
      # Questions for each rung and mode, so 360 in all. `npx belief-history plan -c CONFIG` counts their tokens.
      games: 10
      seed: 1
      # A miss shows as a failed test, but only an error fails the run.
      # Gate on scores with `belief-history gate`.
      failOn: error
