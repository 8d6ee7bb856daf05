// Settings that force a reply into a JSON schema. An app's own schema seldom has a place for a slot.
import { contentsOf } from '../answer/structured.js';
import { dig, type Fields, isFields } from '../io/plain-data.js';

/** As OpenAI, Anthropic, Google, Ollama and vLLM name it. */
const SETTINGS = [
  'response_format',
  'output_format',
  'responseSchema',
  'generationConfig.responseSchema',
  'generationConfig.response_schema',
  'passthrough.response_format',
  'passthrough.format',
  'passthrough.guided_json',
  'passthrough.structured_outputs',
  'format',
];

export const FORMAT_REMEDY = 'remove it for the games, or give its schema an integer field "answer"';

const read = (config: Fields | undefined, setting: string): unknown => dig(config, ...setting.split('.'));

export const findFormatSetting = (config: Fields | undefined): string | undefined =>
  SETTINGS.find((setting) => read(config, setting));

/** An object with the schema's fields, each holding a number. */
function sketch(schema: unknown): unknown {
  const properties = dig(schema, 'properties');
  if (!isFields(properties)) return 0;
  return Object.fromEntries(Object.entries(properties).map(([name, field]) => [name, sketch(field)]));
}

/** The setting, if it is written out and none of its schema's fields would be read. */
export function findUnreadableFormat(config: Fields | undefined): string | undefined {
  const setting = findFormatSetting(config);
  const format = setting && read(config, setting);
  const { answers, texts } = contentsOf(
    sketch(dig(format, 'json_schema', 'schema') ?? dig(format, 'schema') ?? format),
  );
  return answers.length + texts.length === 0 ? setting : undefined;
}
