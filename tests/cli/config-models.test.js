import { afterAll, expect, test } from 'vitest';
import { readConfigModels } from '../../src/cli/config-models.ts';
import { baseline, Workspace } from '../support/workspace.ts';

const project = new Workspace();
afterAll(() => project.remove());

test("a config's models are read in each form that promptfoo takes, with their prices and limits", async () => {
  project.write('team/more.yaml', '- { id: "ollama:chat:c", config: { num_predict: 20, cost: 0 } }');
  project.configure(
    {
      shared: { inputCost: 0.0000004, outputCost: 0.0000016, max_completion_tokens: 9000 },
      providers: [
        'openai:plain',
        { id: 'openai:a', label: 'a', config: { $ref: '#/shared' } },
        { 'openai:b': { label: 'b', config: { inputCost: 0.000001 } } },
        'file://more.yaml',
        baseline('tracker'),
      ],
    },
    'team/promptfooconfig.yaml',
  );
  expect(await readConfigModels(project.path('team'))).toEqual([
    { id: 'openai:plain', label: 'openai:plain' },
    { id: 'openai:a', label: 'a', price: { input: 0.4, output: 1.6 }, maxTokens: 9000 },
    { id: 'openai:b', label: 'b' },
    { id: 'ollama:chat:c', label: 'ollama:chat:c', price: { input: 0, output: 0 }, maxTokens: 20 },
  ]);
});

test('a config that cannot be loaded here is told from one without models', async () => {
  expect(
    await readConfigModels(project.write('code.mjs', 'throw new Error("only in promptfoo");')),
  ).toBeNull();
  expect(await readConfigModels(project.write('none.yaml', 'providers: []'))).toEqual([]);
});
