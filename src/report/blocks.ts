import type { Estimate } from '../statistics/interval.js';

export interface Table {
  head: string[];
  rows: string[][];
  /** How many columns name a row. They are repeated if the table must be split. Default 1. */
  keys?: number;
}

/** A piece of a report. Every string is plain text: each renderer escapes it for its own medium. */
export interface Block {
  title?: string;
  table?: Table;
  notes?: string[];
}

export type Columns<Row> = Record<string, (row: Row) => string | false | null | undefined>;

/** A column in which no row has a value is left out. */
export function buildTable<Row>(rows: readonly Row[], columns: Columns<Row>, keys = 1): Table {
  const used = Object.entries(columns).filter(([, cell]) => rows.some(cell));
  return {
    head: used.map(([name]) => name),
    rows: rows.map((row) => used.map(([, cell]) => cell(row) || '-')),
    keys,
  };
}

export function dollars(cost: number): string {
  return `$${cost.toLocaleString('en-US', { minimumFractionDigits: cost < 1 ? 4 : 2, maximumFractionDigits: cost < 1 ? 4 : 2 })}`;
}

export function points(value: number): string {
  const text = value.toFixed(1);
  return text === '-0.0' ? '0.0' : text;
}

export function signed(value: number): string {
  return value >= 0.05 ? `+${points(value)}` : points(value);
}

export function count(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

export function withInterval(estimate: Estimate | null | undefined): string {
  return estimate ? `${points(estimate.value)} (${points(estimate.low)}-${points(estimate.high)})` : '-';
}

/** For narrow columns. The ends are rounded outwards. */
export function withRoughInterval(estimate: Estimate | null | undefined): string {
  return estimate
    ? `${points(estimate.value)} (${Math.floor(estimate.low)}-${Math.ceil(estimate.high)})`
    : '-';
}

export function signedWithInterval({ value, low, high }: Estimate): string {
  return `${signed(value)} (${signed(low)} to ${signed(high)})`;
}

/** Chance or a bar: as a level, if the games have rungs. Guessing climbs 0.25, so this keeps two places. */
export function yardstick(score: number, rungs: number | undefined): string {
  return rungs ? `level ${Number(((score * rungs) / 100).toFixed(2))}` : points(score);
}
