// The shapes in which promptfoo hands out result rows.
import { dig, type Fields, isFields } from '../io/plain-data.js';

/** The `failureReason` of a row that errored. */
export const PROMPTFOO_ERROR = 2;

const isRow = (value: unknown): boolean => isFields(value) && 'testCase' in value;

/** The viewer's download: a table row for each test, with a cell for each column. */
function rowsOfTable(head: unknown, body: unknown[]): Fields[] {
  return body.flatMap((tableRow) => {
    const cells = dig(tableRow, 'outputs');
    return (Array.isArray(cells) ? cells : []).flatMap((cell: unknown, column) => {
      if (!isFields(cell)) return [];
      const label = dig(head, 'prompts', column, 'provider') ?? cell.provider;
      const play =
        dig(cell, 'response', 'metadata', 'beliefHistory') ?? dig(cell, 'metadata', 'beliefHistory');
      const response = {
        tokenUsage: cell.tokenUsage,
        cost: cell.cost || undefined,
        ...(isFields(cell.response) && cell.response),
      };
      return {
        ...cell,
        provider: { id: label },
        promptIdx: column,
        success: cell.pass,
        testCase: dig(cell, 'testCase', 'metadata') ? cell.testCase : dig(tableRow, 'test'),
        response: { ...response, metadata: { beliefHistory: dig(play, 'answers') ? play : undefined } },
      };
    });
  });
}

/** Undefined if the value is none of: an `-o` file, a summary from the Node API, a table, a list of rows, a row. */
export function findRows(value: unknown): unknown[] | undefined {
  if (isRow(value)) return [value];
  const list = [dig(value, 'results', 'results'), dig(value, 'results'), value].find(Array.isArray);
  if (list && (list.length === 0 || list.some(isRow))) return list;
  const table = dig(value, 'table') ?? value;
  const body = dig(table, 'body');
  return Array.isArray(body) && dig(table, 'head') ? rowsOfTable(dig(table, 'head'), body) : undefined;
}
