// promptfoo names an `http` provider by its whole URL, and servers quote keys in their errors.
import { fingerprint } from '../io/fingerprint.js';
import { dig, isFields } from '../io/plain-data.js';

const URLS = /\b[a-z][a-z\d+]{1,9}:\/\/(?:\{\{[^{}]*\}\}|[^\s"'<>\\`])+/gi;
const URL_PARTS = /^([^/]*\/\/)(?:([^/?#]*)@)?([^/?#]*)([^?#]*)(.*)$/;
const SECRET_NAME =
  /(?:key|token|secret|passw(?:or)?d|pass|pwd|auth|authorization|credentials?|signature|sig|cookie)$/i;
const HARMLESS_NAME = /^(?:api[-_]?version|version|model|deployment|engine|format|stream|region)$/i;
const VENDOR_KEYS = /\b(?:(?:sk|gsk|xai|pplx|nvapi|hf|r8)[-_](?=[\w-]*\d)[\w-]{16,}|AIza[\w-]{30,})/g;
const KEY_ARGUMENTS = /((?:^|\s)--?[\w-]*(?:key|token|secret|password)[= ]["']?)([^\s"'\\]+)/gi;
const OPAQUE =
  /(?=[a-z]*\d)(?=\d*[a-z])[a-z\d]{12}|[a-z\d]{24}|^[\da-f-]{36}$|^(?:sk|key|tok)[-_].{6}|secret/i;
const SPARED = /^$|^\*\*\*|^(?:\[|%5B)REDACTED|\{\{/;
/** A shorter value, such as the dummy key of a local server, would also match ordinary words. */
const SHORTEST = 8;

/** The digits keep apart two providers that differ only here, and are too few to give a secret away. */
const mask = (secret: string): string => `***${fingerprint(secret, 4)}`;

function hideIn(url: string, hide: (secret: string) => string): string {
  const [, scheme = '', user, host = '', path = '', query = ''] = URL_PARTS.exec(url) ?? [];
  if (!scheme || /^file:/i.test(scheme)) return url;
  const hidden = (value: string, secret: boolean): string =>
    secret && !SPARED.test(value) ? hide(value) : value;
  const segments = path.split('/').map((segment, index, all) => {
    const named = SECRET_NAME.test(all[index - 1] ?? '') && segment.length >= SHORTEST;
    return hidden(segment, named || OPAQUE.test(segment));
  });
  const parameters = query.replace(
    /([?&#;])(?:([^=&#;]*)=)?([^&#;]*?)(?=[&#;]|[.,:)]*$)/g,
    (_, sign: string, name: string | undefined, value: string) => {
      const long = value.length >= SHORTEST && !HARMLESS_NAME.test(name ?? '');
      return `${sign}${name === undefined ? '' : `${name}=`}${hidden(value, long || SECRET_NAME.test(name ?? ''))}`;
    },
  );
  return `${scheme}${user === undefined ? '' : `${hidden(user, true)}@`}${host}${segments.join('/')}${parameters}`;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** What a provider's id and settings hold, so that it is also found outside a URL. The longest is first. */
function collectSecrets(provider: unknown): string[] {
  const found = new Set<string>();
  const seen = new WeakSet<object>();
  function note(secret: string): string {
    for (const form of [secret, secret.replace(/^\w+ |^[^:]*:/, '')]) found.add(form).add(decoded(form));
    return secret;
  }
  function visit(value: unknown, name: string): void {
    if (typeof value === 'string') {
      if (SECRET_NAME.test(name)) note(value);
      for (const url of value.match(URLS) ?? []) hideIn(url, note);
      // A raw HTTP request has its path and its headers in one text.
      for (const [, path] of value.matchAll(/^\s*[A-Z]+ (\/\S*) HTTP/gm)) hideIn(`http://host${path}`, note);
      for (const [, header = '', text = ''] of value.matchAll(/^\s*([\w-]+): (.+)$/gm))
        if (SECRET_NAME.test(header)) note(text.trim());
    } else if (typeof value === 'object' && value !== null && !seen.has(value)) {
      seen.add(value);
      for (const [key, inner] of Object.entries(value))
        visit(inner, name === 'auth' && key === 'value' ? name : key);
    }
  }
  const id = dig(provider, 'id');
  visit([typeof id === 'function' ? id.call(provider) : id, dig(provider, 'url')], '');
  visit([dig(provider, 'config'), dig(provider, 'env')], '');
  // An id may take its key from the environment only when the request is made.
  for (const [name, value = ''] of Object.entries(process.env))
    if (/(?:KEY|TOKEN|SECRET|PASSWORD)$/.test(name)) note(value);
  return [...found]
    .filter((secret) => secret.length >= SHORTEST && !SPARED.test(secret))
    .sort((a, b) => b.length - a.length);
}

function without(secrets: readonly string[], text: string): string {
  const shapes = text
    .replace(URLS, (url) => hideIn(url, mask))
    .replace(VENDOR_KEYS, mask)
    .replace(KEY_ARGUMENTS, (all, flag: string, value: string) =>
      SPARED.test(value) || value.length < SHORTEST ? all : flag + mask(value),
    );
  return secrets.reduce((rest, secret) => rest.replaceAll(secret, mask), shapes);
}

const known = new WeakMap<object, string[]>();

/** Masks a provider's own keys and nothing else, for text that must otherwise stay exact. */
export function withoutKeysOf(provider: object, text: string): string {
  const secrets = known.get(provider) ?? collectSecrets(provider);
  known.set(provider, secrets);
  return secrets.reduce((rest, secret) => rest.replaceAll(secret, mask), text);
}

/** Masks keys in URLs and keys of a known shape; with `provider`, also its own keys wherever they stand. */
export function redact(text: string, provider?: unknown): string {
  return without(provider ? collectSecrets(provider) : [], text);
}

/** A copy of one of promptfoo's result rows, with no secret. */
export function redactRow<Row>(row: Row): Row {
  const secrets = collectSecrets(dig(row, 'provider'));
  function copy(value: unknown, name: string): unknown {
    // Ids and labels are masked as `redact` alone masks them, so that a model has one name everywhere.
    if (typeof value === 'string') return without(name === 'id' || name === 'label' ? [] : secrets, value);
    if (Array.isArray(value)) return value.map((item) => copy(item, name));
    if (!isFields(value) || (name === 'beliefHistory' && value.script)) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, inner]) => [
        key,
        typeof inner === 'string' && SECRET_NAME.test(key) && !SPARED.test(inner)
          ? mask(inner)
          : copy(inner, key),
      ]),
    );
  }
  return copy(row, '') as Row;
}
