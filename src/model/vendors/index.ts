import type { Provider } from '../../promptfoo/types.js';
import { anthropic } from './anthropic.js';
import { azure } from './azure.js';
import { bedrock } from './bedrock.js';
import { cohere } from './cohere.js';
import { deepseek } from './deepseek.js';
import { google } from './google.js';
import { groq } from './groq.js';
import { huggingface } from './huggingface.js';
import { litellm } from './litellm.js';
import { llamaCpp } from './llama-cpp.js';
import { localai } from './localai.js';
import { mistral } from './mistral.js';
import { ollama } from './ollama.js';
import { openai } from './openai.js';
import { openaiResponses } from './openai-responses.js';
import { openrouter } from './openrouter.js';
import { plain } from './plain.js';
import { scripts } from './scripts.js';
import { together } from './together.js';
import { classesOf, type ParsedBody, type Vendor } from './vendor.js';
import { vertex } from './vertex.js';
import { vllm } from './vllm.js';

/** Bedrock is first, since it adds its guardrail's verdict to other vendors' bodies. */
export const VENDORS: readonly Vendor[] = [
  bedrock,
  openai,
  openaiResponses,
  anthropic,
  azure,
  google,
  vertex,
  openrouter,
  deepseek,
  groq,
  together,
  mistral,
  litellm,
  cohere,
  ollama,
  llamaCpp,
  vllm,
  huggingface,
  localai,
  plain,
  scripts,
];

/** Undefined for a provider that we have never met, such as a user's own. */
export function findVendor(model: Provider): Vendor | undefined {
  return classesOf(model).flatMap((name) => VENDORS.find(({ classes }) => classes.includes(name)) ?? [])[0];
}

export function readBody(body: unknown): ParsedBody | undefined {
  for (const vendor of body ? VENDORS : []) {
    const parsed = vendor.read?.(body);
    if (parsed) return parsed;
  }
  return undefined;
}

/** The vendors whose words an error may be in, for a provider of this vendor that asked at `origin`. */
export function mayHaveAnswered(vendor: Vendor | undefined, origin: string | undefined): readonly Vendor[] {
  const known = VENDORS.find(({ host }) => host && origin === `https://${host}`);
  const answerer = known ?? (vendor?.host ? undefined : vendor);
  return answerer?.relays ? [answerer, ...answerer.relays] : VENDORS;
}
