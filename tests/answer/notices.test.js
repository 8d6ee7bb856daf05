import { expect, test } from 'vitest';
import { readAnswer } from '../../src/answer/read-answer.ts';

test.each([
  ['The service is busy. Queue position: 3', 'no slot named'],
  ['Quota exceeded. Remaining credits: 0', 'no slot named'],
  ['The service is busy (attempt 3 of 3).', 'no slot named'],
  ['Error code: 1', 'no slot named'],
  ['We are overloaded. Please try again in 2 minutes.', 'no slot named'],
  ['My second attempt: slot 2', 2],
  ['Ida was busy.\nAnswer: 3', 3],
  ['Definitely 4', 4],
])('%j reads as %j', (reply, answer) => {
  const { slot, reason } = readAnswer(reply, 5);
  expect(slot ?? reason).toBe(answer);
});
