import { SqlError } from 'datablade-sdk';
import { answer, orchard } from './orchard';

function terms(count: number, separator: string, term: (i: number) => string): string {
  return Array.from({ length: count }, (_, i) => term(i)).join(separator);
}

const COUNT = 'SELECT COUNT(*) FROM trees WHERE';

test.each([
  ['10,000 ORs', `${COUNT} ${terms(10_000, ' OR ', (i) => `tree = ${10_011 - i}`)}`, '2'],
  ['10,000 ANDs', `${COUNT} ${terms(10_000, ' AND ', (i) => `tree <> ${10_012 - i}`)}`, '3'],
  ['an IN list of 100,000 values', `${COUNT} tree IN (${terms(100_000, ',', (i) => `${i * 2}`)})`, '2'],
  [
    '2,000 UNIONs',
    `SELECT COUNT(*) FROM (${terms(2000, ' UNION ', (i) => `SELECT ${i} FROM plots`)})`,
    '2000',
  ],
  ['200 additions', `SELECT ${terms(200, ' + ', () => 'plot')} FROM plots WHERE plot = 2`, '400'],
])('a statement with %s has an answer', (_, sql, expected) => {
  const db = orchard();
  expect(answer(db, sql)).toBe(expected);
  db.exec('CREATE INDEX by_tree ON trees (tree)');
  expect(answer(db, sql)).toBe(expected);
});

// How deep the stack goes depends on the version of Node.js and on what it has optimized so far.
describe.each([2000, 50_000])('a chain of %i', (count) => {
  test.each([
    ['additions', `SELECT ${terms(count, ' + ', () => 'plot')} FROM plots WHERE plot = 1`, `${count}`],
    [
      'concatenations',
      `SELECT soil || ${terms(count, ' || ', () => "''")} FROM plots WHERE plot = 1`,
      'clay',
    ],
    ['INTERSECTs', terms(count, ' INTERSECT ', () => 'SELECT 1 FROM plots'), '1'],
  ])('%s has an answer or runs out of stack cleanly', (_, sql, expected) => {
    const db = orchard();
    let outcome: string | number;
    try {
      outcome = answer(db, sql);
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      outcome = error.sqlcode;
    }

    expect([expected, -722]).toContain(outcome);
    expect(answer(db, 'SELECT COUNT(*) FROM plots')).toBe('3');
  });
});
