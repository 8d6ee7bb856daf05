const UNITS =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = ['twenty', 'thirty', 'forty', 'fifty'];

/** Signs and fractions are part of a number, so that "-3" and "3.5" are never read as 3. */
export const DIGITS = String.raw`-?(?<![\d.])\.?\d{1,20}(?:[.⁄]\d{1,20})?(?!\d)(?:st|nd|rd|th)?`;
export const WORD = String.raw`\b(?:(?:${TENS.join('|')})(?:[- ](?:${UNITS.slice(1, 10).join('|')}))?|zeroth|${UNITS.join('|')})\b`;
export const NUMBER = `(?:${DIGITS}|${WORD})`;

export function parseNumber(token: string): number {
  if (/\d/.test(token)) return token.includes('⁄') ? Number.NaN : Number.parseFloat(token);
  const [first = '', second] = token.replace('zeroth', 'zero').split(/[- ]/);
  if (UNITS.includes(first)) return UNITS.indexOf(first);
  return 20 + 10 * TENS.indexOf(first) + (second ? UNITS.indexOf(second) : 0);
}

/** Unicode keeps each script's digits in runs of ten, from zero up. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

const HAN = '零一二三四五六七八九';
/** Within a word these characters mean other things. */
const HAN_DIGIT = new RegExp(
  `(?<=^|[^\\p{sc=Han}]|[是为為槽位])[〇${HAN}](?=$|[^\\p{sc=Han}]|[号號番])`,
  'gu',
);

/** Lower case, ASCII digits, single spaces, and none of the marks that only style the text. */
export function plainText(text: string): string {
  return text
    .replace(/[²³]/g, '^$&')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?![0-9])\p{Nd}/gu, asciiDigit)
    .replace(HAN_DIGIT, (digit) => String(Math.max(0, HAN.indexOf(digit))))
    .replace(/−/g, '-')
    .replace(/&([lg])t;/g, (_, side) => (side === 'l' ? '<' : '>'))
    .replace(/(?<=[\d)])(?:\*| \* | ?[x·⋅∙] ?)(?=[\d(])|\\(?:times|cdot)\b/g, ' × ')
    .replace(/\\div\b/g, '÷')
    .replace(/\\equiv\b/g, '≡')
    .replace(/=>|⇒|\\(?:to|rightarrow|implies)\b/g, '→')
    .replace(/\\pmod ?\{(\d+)\}/g, '(mod $1)')
    .replace(/\\b?mod\b|\bmodulo\b/g, ' mod ')
    .replace(/~~[^~\n]{1,80}~~/g, ' ')
    .replace(/’/g, "'")
    .replace(/<\/?(?:h\d|br ?\/?)>/g, '\n')
    .replace(
      /\\(?:text(?:bf|it|rm|tt)?|math(?:bf|rm|it)|displaystyle|left|right|q?quad)\b|(?<=[a-z}])~|\\[()[\] ,;!]|<\/?(?:b|i|u|p|em|strong|code|span)>|```[a-z]+(?=\n)|\[\^\d\]/g,
      ' ',
    )
    .replace(/[*`$#\p{Cf}]|\uFE0F|\u20E3/gu, '')
    .replace(/[^\S\n]+|_+/g, ' ')
    .replace(/ {2,}/g, ' ');
}
