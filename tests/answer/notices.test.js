import { expect, test } from 'vitest';
import { readAnswer } from '../../src/answer/read-answer.ts';

test.each([
  ['The service is busy. Queue position: 3', 'no slot named'],
  ['Quota exceeded. Remaining credits: 0', 'no slot named'],
  ['The service is busy (attempt 3 of 3).', 'no slot named'],
  ['Error code: 1', 'no slot named'],
  ['We are overloaded. Please try again in 2 minutes.', 'no slot named'],
  ['服务繁忙，请1分钟后重试', 'no slot named'],
  ['当前请求过多，每分钟最多3次', 'no slot named'],
  ['混雑しています。1分後に再試行してください。', 'no slot named'],
  ['2초 후에 다시 시도하세요.', 'no slot named'],
  ['Сервис занят, повторите через 1 минуту.', 'no slot named'],
  ['她认为灯在3号槽。', 3],
  ['スロット3です。', 3],
  ['Ида думает, что лампа в ячейке 3.', 3],
  ['My second attempt: slot 2', 2],
  ['Ida was busy.\nAnswer: 3', 3],
  ['Definitely 4', 4],
])('%j reads as %j', (reply, answer) => {
  const { slot, reason } = readAnswer(reply, 5);
  expect(slot ?? reason).toBe(answer);
});
