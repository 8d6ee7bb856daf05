import type { Estimate } from '../scoring/interval.js';

export interface Table {
  head: string[];
  rows: string[][];
}

/** A piece of a report. Every string is plain text: each renderer escapes it for its own medium. */
export interface Block {
  title?: string;
  table?: Table;
  notes?: string[];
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
