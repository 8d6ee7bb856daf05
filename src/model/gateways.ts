// What a gateway says of a reply that it passed on, in front of any vendor. Sources:
// https://docs.litellm.ai/docs/proxy/response_headers, https://portkey.ai/docs/api-reference/response-schema,
// https://developers.cloudflare.com/ai-gateway/glossary/, https://docs.helicone.ai/helicone-headers/header-directory,
// https://docs.getbifrost.ai/providers/response-headers, and RFC 9111 and RFC 9211 for plain HTTP caches.
import { dig, isFields } from '../io/plain-data.js';

export interface Routing {
  /** The gateway answered from its own cache, so no model saw the request. */
  cached: boolean;
  /** The gateway's first choice failed, and it asked another. */
  fellBack: boolean;
  /** The gateway tried more than once, so the request's time holds failed tries and waits. */
  retried: boolean;
  /** Who ran the model, where the gateway chooses among several. */
  host: string | undefined;
}

/** As cf-aig-cache-status, x-portkey-cache-status, helicone-cache, x-cache-status, x-vercel-cache and x-cache. */
const CACHE_STATUS = /(?:^|-)cache(?:-status|-hit)?$/;
/** Such a cache spares the model from reading the prompt again, but the model still answers. */
const PROMPT_CACHE = /prompt|prefix|kv-|context/;
/** As HIT, SEMANTIC HIT, TCP_HIT, RefreshHit and "edge; hit", but not Varnish's hit-for-pass. */
const HIT = /hit\b(?!-for)|^(?:true|stale|updating)$/i;
/** These count from 0, which is the first choice. */
const FALLBACK_COUNTS = ['x-litellm-attempted-fallbacks', 'cf-aig-step', 'helicone-fallback-index'];
const RETRY_COUNTS = ['x-litellm-attempted-retries', 'x-portkey-retry-attempt-count'];
/** LiteLLM passes on the headers of the server behind it, which may be another gateway, under this prefix. */
const RELAYED = /^(?:llm_provider-)+/;
/** Portkey numbers its targets alike whether it balances load or falls back, so a target counts as a host. */
const HOST_HEADERS = ['x-portkey-last-used-option-index', 'x-tfy-resolved-model', 'x-kong-llm-model'];
/** `Age` is in whole seconds, which each cache on the way may round up. */
const AGE_SLACK_MS = 2000;

type Header = [name: string, value: string];

function listHeaders(given: unknown): Header[] {
  const entries = given instanceof Headers ? [...given] : Object.entries(isFields(given) ? given : {});
  return entries.map(([name, value]) => [
    name.toLowerCase().replace(RELAYED, ''),
    String(value ?? '').trim(),
  ]);
}

function showsCacheHit([name, value]: Header, ms: number): boolean {
  if (name === 'x-litellm-cache-key') return value !== '';
  // The age of a fresh reply includes the time that the model took.
  if (name === 'age') return 1000 * Number(value) > ms + AGE_SLACK_MS;
  return CACHE_STATUS.test(name) && !PROMPT_CACHE.test(name) && HIT.test(value);
}

/** `ms` is how long the request took. */
export function readRouting(given: unknown, body: unknown, ms: number): Routing {
  const headers = listHeaders(given);
  const read = (...names: string[]): string[] =>
    headers.flatMap(([name, value]) => (names.includes(name) ? value : []));
  const isCounted = (names: string[]): boolean => read(...names).some((value) => Number(value) > 0);
  const bifrost = dig(body, 'extra_fields', 'routing_info');
  const vercel = dig(body, 'choices', 0, 'message', 'provider_metadata', 'gateway', 'routing');
  const hosts = [
    dig(body, 'provider'),
    dig(vercel, 'finalProvider'),
    dig(bifrost, 'provider'),
    ...read(...HOST_HEADERS),
  ];
  const fellBack =
    isCounted(FALLBACK_COUNTS) ||
    read('x-bifrost-routing-info-is-fallback').includes('true') ||
    dig(bifrost, 'is_fallback') === true;
  return {
    cached:
      headers.some((header) => showsCacheHit(header, ms)) ||
      dig(body, 'extra_fields', 'cache_debug', 'cache_hit') === true,
    fellBack,
    retried: fellBack || isCounted(RETRY_COUNTS),
    host: hosts.find((host): host is string => typeof host === 'string' && host !== ''),
  };
}
