const PLACEHOLDER = /\{(\w+)\}/;

/** Literal text at even indexes, placeholder names at odd ones. */
export function splitTemplate(template: string): string[] {
  return template.split(PLACEHOLDER);
}

export function listPlaceholders(template: string): string[] {
  return splitTemplate(template).filter((_, index) => index % 2 === 1);
}

export type Fill = (values: Readonly<Record<string, string | number>>) => string;

export function compile(template: string): Fill {
  const parts = splitTemplate(template);
  return (values) => {
    let text = parts[0] ?? '';
    for (let i = 1; i < parts.length; i += 2) text += `${values[parts[i] ?? '']}${parts[i + 1]}`;
    return text;
  };
}

export function ordinal(n: number): string {
  const teen = n % 100 >= 11 && n % 100 <= 13;
  return `${n}${teen ? 'th' : (['th', 'st', 'nd', 'rd'][n % 10] ?? 'th')}`;
}
