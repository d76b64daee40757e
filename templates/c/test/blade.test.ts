import { readFileSync } from 'node:fs';
import { useServer } from 'datablade-sdk/jest';
import { compileBlade } from 'datablade-sdk/native';

// The server is restored before each test.
const { server, db } = useServer(
  {
    libraries: { '{{name}}.bld': compileBlade({ sources: ['src/blade.c'], flags: ['-Wall', '-Werror'] }) },
  },
  readFileSync('src/register.sql', 'utf8'),
);

afterEach(() => expect(server).toHaveNoFindings());

test.each([
  [0, 1],
  [3, 3],
  [9, 5],
])('clamp(%i, 1, 5) is %i', (value, expected) => {
  expect(db.call('clamp', value, 1, 5)).toBe(expected);
});

test('clamp gives NULL for NULL', () => {
  expect(db.call('clamp', null, 1, 5)).toBeNull();
});

test('clamp refuses bounds in the wrong order', () => {
  expect(() => db.call('clamp', 3, 5, 1)).toThrowSqlError(/low bound/);
});

test('words gives a row for each word', () => {
  const rows = db.rows('SELECT * FROM TABLE(words(?))', [' one  two ']);
  expect(rows).toEqualRows([['one'], ['two']]);
});
