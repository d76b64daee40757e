import { answer, orchard, rule } from './orchard';

rule('a subquery that stands for a value has one column, and one row or none', [
  [
    'SELECT (SELECT SUM(kilos) FROM picks WHERE tree = t.tree) FROM trees t ORDER BY tree',
    '80; 5; null; null',
  ],
  ['SELECT (SELECT tree FROM trees WHERE plot = 9) FROM plots WHERE plot = 1', 'null'],
  ['SELECT (SELECT tree FROM trees) FROM plots', -284],
  ['SELECT (SELECT tree, plot FROM trees) FROM plots', -574],
]);

rule('NOT IN is never true beside a NULL, where NOT EXISTS is', [
  ['SELECT plot FROM plots WHERE plot IN (SELECT plot FROM trees) ORDER BY 1', '1; 2'],
  ['SELECT plot FROM plots WHERE plot NOT IN (SELECT plot FROM trees)', ''],
  ['SELECT plot FROM plots WHERE plot NOT IN (1, NULL)', ''],
  ['SELECT plot FROM plots p WHERE NOT EXISTS (SELECT 1 FROM trees WHERE plot = p.plot)', '3'],
]);

rule('ANY needs one row that agrees, and ALL none that does not', [
  ['SELECT tree FROM trees WHERE height > ANY (SELECT height FROM trees) ORDER BY 1', '10; 12'],
  ['SELECT tree FROM trees WHERE height < SOME (SELECT height FROM trees)', '11'],
  ['SELECT kilos FROM picks WHERE kilos >= ALL (SELECT kilos FROM picks)', '50'],
  ['SELECT tree FROM trees WHERE height >= ALL (SELECT height FROM trees)', ''],
  ['SELECT COUNT(*) FROM trees WHERE height > ALL (SELECT kilos FROM picks WHERE tree = 0)', '4'],
  ['SELECT COUNT(*) FROM trees WHERE height > ANY (SELECT kilos FROM picks WHERE tree = 0)', '0'],
]);

rule('WITH names queries, and each sees those before it', [
  [
    `WITH tall AS (SELECT * FROM trees WHERE height = 4), places(p) AS (SELECT plot FROM tall)
     SELECT COUNT(*) FROM places a, places b`,
    '4',
  ],
  ['WITH plots AS (SELECT plot * 2 AS plot FROM plots) SELECT MAX(plot) FROM plots', '6'],
  ['WITH w AS (SELECT plot FROM plots), w AS (SELECT tree FROM trees) SELECT * FROM w', -201],
]);

const FROM_ONE = 'WITH r(n) AS (SELECT plot FROM plots WHERE plot = 1';

rule('a recursive WITH goes on until a round adds no row', [
  [`${FROM_ONE} UNION ALL SELECT n * 3 FROM r WHERE n < 20) SELECT n FROM r`, '1; 3; 9; 27'],
  [`${FROM_ONE} UNION SELECT MOD(n + 1, 3) FROM r) SELECT n FROM r ORDER BY 1`, '0; 1; 2'],
  [`${FROM_ONE} UNION ALL SELECT n + 1 FROM r) SELECT FIRST 3 n FROM r`, '1; 2; 3'],
  [
    `${FROM_ONE} UNION ALL SELECT n * 2 FROM r WHERE n < 4 UNION ALL SELECT n * 2 + 1 FROM r WHERE n < 4)
     SELECT n FROM r ORDER BY 1`,
    '1; 2; 3; 4; 5; 6; 7',
  ],
  [
    `WITH r(n, path) AS (SELECT 1, 'a' FROM sysmaster:sysdual
       UNION ALL SELECT n + 1, path || '/' || soil FROM r, plots WHERE plot = n AND soil IS NOT NULL)
     SELECT path FROM r`,
    'a; a/clay; a/clay/sand',
  ],
  [`${FROM_ONE} UNION ALL SELECT n, n FROM r) SELECT n FROM r`, -317],
  [
    `${FROM_ONE} UNION ALL SELECT n + 1 FROM r WHERE n < 3 UNION ALL SELECT 9 FROM plots) SELECT n FROM r`,
    -999,
  ],
]);

test('40 common tables, each a UNION on the one before, have an answer', () => {
  const tables = Array.from(
    { length: 40 },
    (_, i) => `w${i + 1}(n) AS (SELECT n + 1 FROM w${i} UNION SELECT 0 FROM plots)`,
  );

  expect(
    answer(orchard(), `WITH w0(n) AS (SELECT 0 FROM plots), ${tables.join()} SELECT MAX(n) FROM w40`),
  ).toBe('40');
});
