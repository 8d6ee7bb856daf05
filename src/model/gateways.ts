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
/** Portkey numbers its targets alike whether it balances load or falls back, so a target counts as a host. */
const HOST_HEADERS = ['x-portkey-last-used-option-index', 'x-tfy-resolved-model', 'x-kong-llm-model'];
/** `Age` is in whole seconds, which each cache on the way may round up. */
const AGE_SLACK_MS = 2000;

function isCacheHit(headers: Map<string, string>, body: unknown, ms: number): boolean {
  return (
    [...headers].some(
      ([name, value]) => CACHE_STATUS.test(name) && !PROMPT_CACHE.test(name) && HIT.test(value),
    ) ||
    Boolean(headers.get('x-litellm-cache-key')) ||
    dig(body, 'extra_fields', 'cache_debug', 'cache_hit') === true ||
    // The age of a fresh reply includes the time that the model took.
    1000 * Number(headers.get('age')) > ms + AGE_SLACK_MS
  );
}

/** `ms` is how long the request took. */
export function readRouting(given: unknown, body: unknown, ms: number): Routing {
  const entries = given instanceof Headers ? [...given] : Object.entries(isFields(given) ? given : {});
  const headers = new Map(entries.map(([name, value]) => [name.toLowerCase(), String(value ?? '').trim()]));
  const bifrost = dig(body, 'extra_fields', 'routing_info');
  const vercel = dig(body, 'choices', 0, 'message', 'provider_metadata', 'gateway', 'routing');
  const hosts = [
    dig(body, 'provider'),
    dig(vercel, 'finalProvider'),
    dig(bifrost, 'provider'),
    ...HOST_HEADERS.map((name) => headers.get(name)),
  ];
  return {
    cached: isCacheHit(headers, body, ms),
    fellBack:
      FALLBACK_COUNTS.some((name) => Number(headers.get(name)) > 0) ||
      headers.get('x-bifrost-routing-info-is-fallback') === 'true' ||
      dig(bifrost, 'is_fallback') === true,
    host: hosts.find((host): host is string => typeof host === 'string' && host !== ''),
  };
}
