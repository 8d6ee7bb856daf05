import { expect, test } from 'vitest';
import { columnsFor, priceSides } from '../../src/gate/sides.ts';
import { checkPassedOn } from '../../src/gate/wave-runner.ts';

const list = (...columns) =>
  columns.map((own, index) => ({
    index,
    id: `x:${own.label}`,
    twin: 1,
    promptLabel: '{{game}}',
    identity: String(index),
    ...own,
  }));
const LISTED = list(
  { label: 'a' },
  { label: 'b' },
  { label: 'b', twin: 2 },
  { label: 'slip', ignoredModel: 'other' },
);
const choose = (choice, stored = false) =>
  Object.fromEntries(
    Object.entries(columnsFor(LISTED, choice, stored)).map(([side, { index }]) => [side, index]),
  );

test('sides are named as the scorecard would name them', () => {
  expect(choose({ baseModel: 'b #2', newModel: 'x:a' })).toEqual({ base: 2, new: 0 });
  expect(choose({ newModel: 'a' }, true)).toEqual({ new: 0 });
  expect(() => choose({ baseModel: 'a', newModel: 'c' })).toThrow(/must name one provider/);
  expect(() => choose({ baseModel: 'a', newModel: 'slip' })).toThrow(/does not send the "model" "other"/);
});

test('two providers of one label cannot play under two prompts', () => {
  const wrapped = (id) => ({ label: 'a', id: `x:${id}`, wrapper: { id, label: id } });
  const choice = { baseModel: 'x:p', newModel: 'x:q' };
  expect(() => columnsFor(list(wrapped('p'), wrapped('q')), choice, false)).toThrow(/label of its own/);
});

test('each side gets the price of its label, also a stored one, and a stray label is refused', () => {
  const given = [
    { label: 'old', input: 1, output: 2 },
    { input: 3, output: 4 },
  ];
  const price = (stored) => priceSides(LISTED, { new: LISTED[1] }, stored, given);
  expect(price({ id: 'x', label: 'old' })).toEqual({
    base: { input: 1, output: 2 },
    new: { input: 3, output: 4 },
  });
  expect(() => price(undefined)).toThrow(/--price names "old"/);
});

test.each(['-c', '-o', '--output=x', '--resume', '--filter-failing', '--watch'])(
  '%s cannot go to promptfoo',
  (flag) => {
    expect(() => checkPassedOn(['-j', '8', flag])).toThrow(`${flag} cannot go to promptfoo`);
  },
);

test('other flags can', () => {
  expect(() =>
    checkPassedOn(['-j', '8', '--filter-providers', 'a-c', '--verbose', '--repeat=2']),
  ).not.toThrow();
});
