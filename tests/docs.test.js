import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/workspace.ts';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`);
const MANUAL = ['README.md', ...pagesIn('docs')];

const withoutCode = (text) => text.replace(/^```.*?^```/gms, '');

/** As GitHub makes them from headings. */
const anchorsIn = (text) =>
  Array.from(withoutCode(text).matchAll(/^#+ (.+)$/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksIn = (text) =>
  Array.from(withoutCode(text).matchAll(/\]\(([^)\s]+)\)/g), ([, link]) => link).filter(
    (link) => !/^https?:/.test(link),
  );

function resolves(page, link) {
  const [path, anchor] = link.split('#');
  const target = path ? posix.join(posix.dirname(page), path) : page;
  return existsSync(join(ROOT, target)) && (anchor === undefined || anchorsIn(read(target)).includes(anchor));
}

const brokenLinks = (page, text) => linksIn(text).filter((link) => !resolves(page, link));

test.each([...MANUAL, ...pagesIn('examples')])('the links of %s resolve', (page) => {
  expect(brokenLinks(page, read(page))).toEqual([]);
});

test('a missing file or heading is a broken link', () => {
  const text = '[a](gone.md) [b](../README.md#gone) ![c](images/gone.png) [d](../README.md#limits)';
  expect(brokenLinks('docs/a.md', text)).toEqual(['gone.md', '../README.md#gone', 'images/gone.png']);
});

test('the README links to every page', () => {
  expect(linksIn(read('README.md'))).toEqual(expect.arrayContaining(pagesIn('docs')));
});
