import { createServer } from 'datablade-sdk';
import { codeOf, failure } from '../../support';
import { answer, orchard, rule } from './orchard';

rule('set operations take NULLs for equal, and only UNION ALL keeps repeats', [
  ['SELECT plot FROM trees UNION SELECT plot FROM plots ORDER BY 1', 'null; 1; 2; 3'],
  ['SELECT tree FROM picks UNION ALL SELECT plot FROM plots ORDER BY tree', '1; 2; 3; 10; 10; 11'],
  ['SELECT plot FROM trees INTERSECT SELECT height FROM trees ORDER BY 1', 'null; 2'],
  ['SELECT plot FROM trees EXCEPT SELECT height FROM trees', '1'],
  ['SELECT plot FROM plots MINUS SELECT plot FROM trees', '3'],
]);

rule('the sides of a set operation are converted to one type', [
  ['SELECT plot FROM plots UNION SELECT 1.5 FROM plots ORDER BY 1', '1; 1.5; 2; 3'],
  ['SELECT tree FROM picks UNION SELECT soil FROM plots ORDER BY 1', 'null; 10; 11; clay; sand'],
  ['SELECT plot FROM plots UNION SELECT CURRENT FROM plots', -308],
  ['SELECT plot FROM plots UNION SELECT plot, tree FROM trees', -317],
]);

rule('GROUP BY makes one group of NULLs, and aggregates skip them', [
  ['SELECT plot, COUNT(*), SUM(height) FROM trees GROUP BY plot ORDER BY 1', 'null 1 null; 1 2 6; 2 1 4'],
  ['SELECT COUNT(height), COUNT(DISTINCT height), MIN(fruit), RANGE(height) FROM trees', '3 2 fig 2'],
  ['SELECT AVG(height), VARIANCE(height), STDEV(height) FROM trees WHERE plot = 1', '3 1 1'],
  ['SELECT COUNT(*), MAX(tree) FROM trees WHERE tree < 0', '0 null'],
  ['SELECT COUNT(*) FROM trees WHERE tree < 0 GROUP BY plot', ''],
  ['SELECT fruit FROM trees GROUP BY 1 HAVING COUNT(*) > 1', 'pear'],
  ['SELECT height / 2 AS half, COUNT(*) FROM trees GROUP BY half ORDER BY 1', 'null 1; 1 1; 2 2'],
]);

rule('a grouped expression may be used inside another, but a different one may not', [
  ["SELECT COUNT(*) FROM trees GROUP BY UPPER(fruit) HAVING UPPER(fruit) = 'PEAR'", '2'],
  ["SELECT fruit::CHAR(1) || '!' FROM trees GROUP BY fruit::CHAR(1) ORDER BY 1", 'f!; p!'],
  ["SELECT fruit::CHAR(2) || '!' FROM trees GROUP BY fruit::CHAR(1)", -294],
  ["SELECT fruit::CHAR(2) || '!' FROM trees GROUP BY fruit::CHAR(1) || '!'", -294],
  ['SELECT height UNITS DAY FROM trees GROUP BY height UNITS HOUR', -294],
]);

rule('DISTINCT drops repeated rows', [
  ['SELECT DISTINCT fruit, height FROM trees ORDER BY 1', 'fig null; pear 4; plum 2'],
  ['SELECT UNIQUE tree FROM picks ORDER BY 1', '10; 11'],
]);

rule('ORDER BY takes names, numbers and expressions, and NULL is lowest', [
  ['SELECT tree FROM trees ORDER BY height, tree DESC', '13; 11; 12; 10'],
  ['SELECT tree FROM trees ORDER BY height DESC, 1', '10; 12; 11; 13'],
  ['SELECT tree FROM trees ORDER BY height NULLS LAST, 1', '11; 10; 12; 13'],
  ['SELECT -tree AS tree FROM trees ORDER BY tree', '-13; -12; -11; -10'],
  ['SELECT fruit FROM trees GROUP BY fruit ORDER BY COUNT(*) DESC, fruit', 'pear; fig; plum'],
]);

rule('SKIP, FIRST and LIMIT count sorted rows', [
  ['SELECT FIRST 2 tree FROM trees ORDER BY 1 DESC', '13; 12'],
  ['SELECT SKIP 1 LIMIT 2 tree FROM trees ORDER BY 1', '11; 12'],
  ['SELECT SKIP 9 tree FROM trees', ''],
  ['SELECT tree FROM trees ORDER BY 1 LIMIT 1', '10'],
  ['SELECT FIRST 2 tree FROM trees UNION SELECT plot FROM plots ORDER BY 1', '1; 2'],
]);

test('SKIP and FIRST may be parameters', () => {
  expect(orchard().rows('SELECT SKIP ? FIRST ? tree FROM trees ORDER BY 1', [2, 1])).toEqual([[12]]);
});

rule("a wrong query has Informix's error number", [
  ['SELECT FROM trees', -201],
  ['SELECT * FROM shrubs', -206],
  ['SELECT girth FROM trees', -217],
  ['SELECT 1 FROM trees, trees', -223],
  ['SELECT tree FROM trees ORDER BY 2', -251],
  ['SELECT fruit, COUNT(*) FROM trees', -294],
  ['SELECT DISTINCT fruit FROM trees ORDER BY height', -309],
  ['SELECT COUNT(*) FROM trees GROUP BY 1', -321],
  ['SELECT plot FROM plots, trees', -324],
  ['SELECT SUM(fruit) FROM trees', -367],
  ['SELECT trees.tree FROM trees t', -522],
  ['SELECT MAX(COUNT(*)) FROM trees', -544],
  ['SELECT tree FROM trees WHERE COUNT(*) > 1', -595],
  ['SELECT girth(tree) FROM trees', -674],
]);

test('a hierarchical query says that it is not emulated', () => {
  const error = failure(() => orchard().exec('SELECT tree FROM trees CONNECT BY PRIOR tree = plot'));

  expect(error.name).toBe('NotEmulatedError');
  expect(error.message).toMatch(/CONNECT BY/);
});

test.each([
  ['t.fruit', 'fruit'],
  ['fruit AS Kind', 'kind'],
  ['height + 1', '(expression)'],
  ['7', '(constant)'],
  ['COUNT(*)', '(count(*))'],
  ['SUM(height)', '(sum)'],
  ['MAX(height) + 1', '(expression)'],
])('the column %s is headed %s', (item, heading) => {
  expect(Object.keys(orchard().query(`SELECT ${item} FROM trees t`)[0])).toEqual([heading]);
});

describe('INTO TEMP', () => {
  test('keeps the rows under the names of the select list', () => {
    const db = orchard();

    expect(
      db.exec('SELECT tree, SUM(kilos) total FROM picks GROUP BY 1 INTO TEMP crop WITH NO LOG').rowCount,
    ).toBe(2);
    db.exec('DELETE FROM picks');
    expect(answer(db, 'SELECT total FROM crop ORDER BY tree')).toBe('80; 5');
  });

  test('makes a table that other sessions do not see', () => {
    const server = createServer();
    server.connect().exec('SELECT 1 AS n FROM sysmaster:sysdual INTO TEMP mine');

    expect(codeOf(server.connect(), 'SELECT * FROM mine')).toBe(-206);
  });

  test('needs a different name for each column', () => {
    expect(codeOf(orchard(), 'SELECT tree, tree FROM trees INTO TEMP twice')).toBe(-328);
  });
});

rule("a name in ORDER BY is a label or a column, and not the heading of a column's cast", [
  ['SELECT n::LVARCHAR FROM TABLE(LIST{10, 9}) t(n) ORDER BY n', '9; 10'],
  ['SELECT n::LVARCHAR AS n FROM TABLE(LIST{9, 10}) t(n) ORDER BY n', '10; 9'],
  ['SELECT n::LVARCHAR FROM TABLE(LIST{9, 10}) t(n) ORDER BY 1', '10; 9'],
  ['SELECT n::LVARCHAR FROM TABLE(LIST{10, 9}) t(n) GROUP BY n ORDER BY n', '9; 10'],
  ['SELECT n::LVARCHAR FROM TABLE(LIST{10, 20, 10}) t(n) GROUP BY 1 ORDER BY n DESC', '20; 10'],
  ['SELECT DISTINCT n::LVARCHAR FROM TABLE(LIST{10, 20, 10}) t(n) ORDER BY n DESC', '20; 10'],
]);
