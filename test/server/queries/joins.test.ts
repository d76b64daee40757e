import { udr } from 'datablade-sdk';
import { connectWith } from '../../support';
import { answer, orchard, rule } from './orchard';

const PAIRS = 'SELECT p.plot, t.tree FROM plots p';

rule('an inner join keeps the pairs that match, and NULL matches nothing', [
  [`${PAIRS}, trees t WHERE p.plot = t.plot ORDER BY 2`, '1 10; 1 11; 2 12'],
  [`${PAIRS} JOIN trees t ON p.plot = t.plot ORDER BY 2`, '1 10; 1 11; 2 12'],
  ['SELECT COUNT(*) FROM trees a JOIN trees b ON a.plot = b.plot', '5'],
  ['SELECT COUNT(*) FROM plots CROSS JOIN trees', '12'],
]);

rule('an outer join keeps the rows that have no partner', [
  [`${PAIRS} LEFT JOIN trees t ON p.plot = t.plot ORDER BY 1, 2`, '1 10; 1 11; 2 12; 3 null'],
  [`${PAIRS} RIGHT JOIN trees t ON p.plot = t.plot ORDER BY 2`, '1 10; 1 11; 2 12; null 13'],
  [`${PAIRS} FULL JOIN trees t ON p.plot = t.plot ORDER BY 2`, '3 null; 1 10; 1 11; 2 12; null 13'],
]);

rule('ON filters before an outer join, and WHERE after it', [
  [`${PAIRS} LEFT JOIN trees t ON p.plot = t.plot AND fruit = 'plum' ORDER BY 1`, '1 11; 2 null; 3 null'],
  [`${PAIRS} LEFT JOIN trees t ON p.plot = t.plot WHERE fruit = 'plum'`, '1 11'],
]);

rule("with Informix's OUTER, a condition on the subordinate table drops no dominant row", [
  [`${PAIRS}, OUTER trees t WHERE p.plot = t.plot AND fruit = 'plum' ORDER BY 1`, '1 11; 2 null; 3 null'],
  [`${PAIRS}, OUTER trees t WHERE p.plot = t.plot AND soil = 'sand'`, '2 12'],
  [
    `${PAIRS}, OUTER (trees t, picks k) WHERE p.plot = t.plot AND t.tree = k.tree AND kilos < 40 ORDER BY 1, 2`,
    '1 10; 1 11; 2 null; 3 null',
  ],
  [
    `${PAIRS}, OUTER (trees t, OUTER picks k) WHERE p.plot = t.plot AND t.tree = k.tree AND kilos < 40 ORDER BY 1, 2`,
    '1 10; 1 11; 2 12; 3 null',
  ],
  [`${PAIRS}, OUTER trees t, OUTER picks k WHERE p.plot = t.plot AND t.tree = k.tree`, -393],
  [`${PAIRS}, OUTER trees t`, -395],
]);

rule('USING and NATURAL show a shared column once', [
  ['SELECT * FROM plots JOIN trees USING (plot) WHERE tree = 12', '2 sand 12 pear 4'],
  ['SELECT tree, kilos FROM trees NATURAL JOIN picks ORDER BY 2', '11 5; 10 30; 10 50'],
  ['SELECT plot FROM trees FULL JOIN plots USING (plot) ORDER BY 1', 'null; 1; 1; 2; 3'],
]);

rule('a derived table is read like any other, and only a LATERAL one sees its neighbours', [
  ['SELECT n FROM (SELECT plot, COUNT(*) FROM trees GROUP BY 1) d(p, n) WHERE p = 1', '2'],
  ['SELECT * FROM (SELECT FIRST 2 tree FROM trees ORDER BY 1 DESC) ORDER BY 1', '12; 13'],
  [
    'SELECT n FROM plots p, LATERAL (SELECT COUNT(*) FROM trees WHERE plot = p.plot) d(n) ORDER BY p.plot',
    '2; 1; 0',
  ],
  ['SELECT n FROM plots p, (SELECT COUNT(*) FROM trees WHERE plot = p.plot) d(n)', -522],
]);

rule('a collection-derived table has a row for each element', [
  ['SELECT n FROM TABLE(LIST{3, 1, 3}) c(n)', '3; 1; 3'],
  ['SELECT n FROM TABLE(SET{3, 1, 3}) c(n) ORDER BY 1', '1; 3'],
  ['SELECT b, a FROM TABLE(LIST{ROW(1, 2), ROW(3, 4)}) c(a, b)', '2 1; 4 3'],
  ['SELECT soil FROM TABLE(MULTISET(SELECT * FROM plots)) WHERE plot = 2', 'sand'],
  ['SELECT fruit FROM trees, TABLE(SET{11, 99}) c(n) WHERE tree = n', 'plum'],
]);

test('a FULL JOIN reads each side once', () => {
  let calls = 0;
  const db = connectWith(udr('ticket', { params: [], returns: 'integer' }, () => ++calls));
  const side = '(SELECT ticket() AS n FROM sysmaster:sysdual)';

  expect(answer(db, `SELECT NVL(a.n, b.n) FROM ${side} a FULL JOIN ${side} b ON a.n = b.n ORDER BY 1`)).toBe(
    '1; 2',
  );
  expect(calls).toBe(2);
});

test('a chain of 40 FULL JOINs has an answer', () => {
  const joins = Array.from(
    { length: 40 },
    (_, i) => `FULL JOIN plots p${i + 1} ON p${i}.plot = p${i + 1}.plot`,
  );

  expect(orchard().value(`SELECT COUNT(*) FROM plots p0 ${joins.join(' ')}`)).toBe(3);
});
