import { inBothLanguages } from '../both-languages';
import * as port from './decode';

describe.each(inBothLanguages('decode', port))('DECODE in %s', (_, connect) => {
  test('DECODE gives the result of the pair that matches, and NULL if none does', () => {
    expect(connect().rows('SELECT status_of(id) FROM orders ORDER BY id')).toEqual([
      ['shipped'],
      ['packing'],
      ['shipped'],
      [null],
    ]);
  });

  test("DECODE takes a routine's result, and its last argument stands for every other value", () => {
    const sql =
      "SELECT DECODE(status_of(id), 'shipped', 2, 'packing', 1, 'shipped', 9, -1) FROM orders ORDER BY id";
    expect(connect().rows(sql)).toEqual([[2], [1], [2], [-1]]);
  });
});
