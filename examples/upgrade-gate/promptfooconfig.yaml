description: Model upgrade gate

providers:
  - { id: "openai:chat:gpt-4o-mini", label: current, config: { max_tokens: 4096, temperature: 0 } }
  - { id: "openai:chat:gpt-4.1-mini", label: candidate, config: { max_tokens: 4096, temperature: 0 } }

prompts: ["{{game}}"]
extensions: [file://node_modules/promptfoo-belief-history/dist/index.js:hook]
tests:
  - path: file://node_modules/promptfoo-belief-history/dist/index.js:tests
    config:
      suite: ladder@1
      climb: false
      failOn: error
      # `gate` asks as many questions as it needs, so these two are only for workflow-shards.yml.
      games: 40
      shard: "{{ env.SHARD | default('1/1') }}"
