// Whether two names are plainly of one model. Where they may not be, the answer is no: the user can say otherwise.

/** Routes and makers that gateways put before a name. Any other prefix may be a fine-tune's owner, or a folder. */
const VENDORS =
  'openai|azure|azure_ai|anthropic|google|gemini|vertex_ai|bedrock|amazon|ollama|ollama_chat|groq|mistral|mistralai|meta|meta-llama|qwen|deepseek|deepseek-ai|cohere|x-ai|xai|openrouter|together_ai|hosted_vllm|models|library|us|eu|apac|global|converse|ai21|writer|moonshot|moonshotai|minimax|nvidia|zai|z-ai';
/** Bedrock puts a geography before the maker, as in us.anthropic, jp.anthropic and us-gov.meta. */
const GEOGRAPHY = '[a-z]{2,6}(?:-gov)?(?=\\.[a-z][a-z\\d]+\\.[a-z])';
const VENDOR_PREFIX = new RegExp(`^(?:(?:${VENDORS}|${GEOGRAPHY})[/.](?=[a-z]))+`);
/** Bedrock ends a name in its own revision: -v1:0, -v1 or -1:0, and perhaps a context size. Elsewhere -v1 is the model's. */
const BEDROCK_NAME = new RegExp(`(?:^|[/.])(?:(?:${VENDORS})\\.[a-z]|claude-)`);
const BEDROCK_REVISION = /-(?:v|(?=\d:\d))(\d)(?::(\d))?(?::\d+k)?$/;
const FIRST_REVISION = 'v10';
const WEIGHTS_FILE = /(?:-\d{5}-of-\d{5})?\.(?:gguf|ggml|bin|safetensors|llamafile|onnx)$/;
const GENERIC = new Set(
  'local default model any auto none dummy unused ignored loaded my llm llama cpp server tgi vllm'.split(' '),
);

/** A name with one of these is of that maker's model, though it may have no number. */
const FAMILY =
  /\b(?:mistral|mixtral|magistral|codestral|devstral|gemma|gemini|qwen|qwq|phi|deepseek|gpt|claude|command|granite|smollm)\b/;
const FOLDER = /^(?:\.{0,2}\/|\w:[\\/])/;

/** Parts that a name may leave open. Two names that both state one must agree on it. */
const RELEASE = {
  revision: /-v\d:\d$|-v\d(?=@)/,
  snapshot:
    /[-_@:.](?:20\d\d-?\d\d-?\d\d|\d\d-20\d\d|[01]\d-[0-3]\d|(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])|2[3-9](?:0[1-9]|1[0-2])|00\d)(?![\da-z]|\.\d)/,
  stage: /[-_:](?:preview|exp|beta)(?![\da-z])/,
};
const BUILD = {
  quantization: /[-_:.](?:i?q\d(?:_[a-z\d]{1,3})*|b?f16|fp(?:8|16|32)|int[48]|awq|gptq)(?![\da-z])/,
  size: /[-_:](?:\d+x)?\d+(?:\.\d+)?[bm](?![\da-z])/,
  tuning: /[-_:](?:instruct|it)(?![\da-z])/,
};
/** These choose a route or a format, not a model. */
const NOISE = /(?:[-_:@](?:latest|free|nitro|floor|gguf)|:(?:exacto|online|extended|batch))(?![\da-z])/g;
/** Routers take words after maker/model, such as a host or a way to choose one, and answer without them. */
const ROUTER_WORDS = /(?<=\/[^:]+)(?::[a-z][a-z-]*)+$/i;

interface Parsed {
  owner: string | undefined;
  /** The owner, where the name is a path on a disk. */
  folder: string | undefined;
  release: (string | undefined)[];
  build: (string | undefined)[];
  /** The name without its owner, release and build. */
  stem: string;
  words: string;
  version: string;
}

function parse(name: string): Parsed {
  const path = name.toLowerCase().trim().replaceAll('\\', '/').replace(VENDOR_PREFIX, '').split('/');
  let rest = (path.pop() ?? '')
    .replace(/^meta-/, '')
    .replace(WEIGHTS_FILE, '')
    .replace(NOISE, '');
  if (BEDROCK_NAME.test(name.toLowerCase()))
    rest = rest.replace(BEDROCK_REVISION, (_, major, minor = 0) => `-v${major}:${minor}`);
  function take(pattern: RegExp): string | undefined {
    const [found] = pattern.exec(rest) ?? [];
    rest = rest.replace(pattern, '');
    return found?.replace(/[^\da-z]/g, '');
  }
  const owner = path.join('/') || undefined;
  return {
    owner,
    folder: FOLDER.test(name) ? owner?.replace(/^[./]+/, '/') : undefined,
    release: Object.values(RELEASE).map(take),
    build: Object.values(BUILD).map(take),
    stem: rest,
    // Vendors write both claude-sonnet-4.5 and claude-4-5-sonnet, and both claude-sonnet-4-0 and claude-sonnet-4.
    words: (rest.match(/[^\d\s\-_:.@]+/g) ?? []).sort().join(' '),
    version: (rest.match(/\d+/g) ?? []).join('.').replace(/(?<=\d)\.0$/, ''),
  };
}

/** Whether both names state a release, a build or a folder, and differ in it. */
function contradict(a: Parsed, s: Parsed): boolean {
  const given = [...s.release, ...s.build];
  if (a.folder && s.folder && !a.folder.endsWith(s.folder) && !s.folder.endsWith(a.folder)) return true;
  return [...a.release, ...a.build].some((part, i) => part && given[i] && part !== given[i]);
}

type Alias = 'plain' | 'loose' | undefined;

/**
 * `plain`: the served name at most adds which release it is, as gpt-4o-2024-08-06 does for gpt-4o.
 * `loose`: neither contradicts the other, but one leaves open what could make it another model, such as the size.
 */
export function aliasOf(asked: string, served: string): Alias {
  const found = compareNames(asked, served);
  if (found || served.includes(':')) return found;
  return compareNames(asked.replace(ROUTER_WORDS, ''), served) && 'loose';
}

function compareNames(asked: string, served: string): Alias {
  const [a, s] = [parse(asked), parse(served)];
  const latest = /latest$/i.test(asked);
  const anyVersion = a.version === '' && latest;
  if (a.words !== s.words || (a.version !== s.version && !anyVersion)) return undefined;
  if (contradict(a, s)) return undefined;
  const plain =
    a.owner === s.owner &&
    // A preview and its release are two models.
    (latest || RELEASE.stage.test(asked.toLowerCase()) || !RELEASE.stage.test(served.toLowerCase())) &&
    a.release.every((part, i) => !part || part === FIRST_REVISION || s.release[i]) &&
    a.build.every((part, i) => part === s.build[i]);
  return plain ? 'plain' : 'loose';
}

/** Sizes and quantizations are matched apart, or the 4 of Q4 could stand for that of 4b. */
function isNamedAfter(asked: string, file: string): boolean {
  const [a, s] = [parse(asked), parse(file)];
  const splitName = ({ owner = '', stem }: Parsed): string[] =>
    `${owner}/${stem}`.match(/[a-z]+|\d+(?:\.\d+)?/g) ?? [];
  const given = splitName(s);
  return !contradict(a, s) && splitName(a).every((part) => given.includes(part));
}

/** A server that holds one model ignores the name, so people ask it for `local` or `qwen`, and get its file or alias. */
export function isPlaceholderFor(asked: string, served: string): boolean {
  if (isFallback(served)) return false;
  const [own, theirs] = [asked.toLowerCase(), served.toLowerCase()];
  const isFile = WEIGHTS_FILE.test(theirs) || FOLDER.test(theirs) || /-gguf\b/.test(theirs);
  const family = /^([a-z]+)[-_]?\d/.exec(theirs.split('/').at(-1) ?? '')?.[1];
  if (own === family) return true;
  // Such a name is of some model, so the file must be named after it.
  if (/\d/.test(own) || FAMILY.test(own) || FOLDER.test(own)) return isFile && isNamedAfter(own, theirs);
  return isFile || own.split(/[-_. ]/).every((word) => GENERIC.has(word));
}

const FALLBACK = ' (fallback)';

export const isFallback = (served: string): boolean => served.endsWith(FALLBACK);

/** The name under which a gateway's fallback is counted. It is marked wherever it could pass for the model asked for. */
export function nameFallback(asked: string | undefined, served = asked ?? 'unnamed'): string {
  const passes = asked === undefined || aliasOf(asked, served) || isPlaceholderFor(asked, served);
  return passes ? served + FALLBACK : served;
}

/** Such a name asks a router to choose. */
export const isRouter = (asked: string): boolean => /(?:^|\/)(?:auto|model-router)$/i.test(asked);

/** Two names that a server gave, which differ at most in their vendor's prefix or their spelling. */
export const isSameName = (a: string, b: string): boolean =>
  aliasOf(a, b) === 'plain' && aliasOf(b, a) === 'plain';
