description: Model upgrade gate

providers:
  - { id: "openai:chat:gpt-4o-mini", label: current, config: { max_tokens: 4096 } }
  - { id: "openai:chat:gpt-4.1-mini", label: candidate, config: { max_tokens: 4096 } }

prompts: ["{{game}}"]
extensions: [file://node_modules/promptfoo-belief-history/dist/index.js:hook]
tests:
  - path: file://node_modules/promptfoo-belief-history/dist/index.js:tests
    # passAt 0 leaves the verdict to `compare`: the eval fails only on an error.
    config: { suite: core@1, games: 100, shard: "{{ env.SHARD }}", passAt: 0 }
