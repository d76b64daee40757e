import { rule } from './orchard';

function each(call: string): string {
  return `SELECT ${call} FROM trees ORDER BY tree`;
}

rule('ranks count the rows that sort before', [
  [each('ROW_NUMBER() OVER (PARTITION BY fruit ORDER BY tree DESC)'), '2; 1; 1; 1'],
  [each('RANK() OVER (ORDER BY height DESC)'), '1; 3; 1; 4'],
  [each('DENSE_RANK() OVER (ORDER BY height DESC)'), '1; 2; 1; 3'],
  [each('CUME_DIST() OVER (ORDER BY height)'), '1; 0.5; 1; 0.25'],
  [each('NTILE(3) OVER (ORDER BY tree)'), '1; 1; 2; 3'],
]);

rule('an aggregate covers its frame, which by default ends with the last tie', [
  [each('SUM(height) OVER ()'), '10; 10; 10; 10'],
  [each('SUM(height) OVER (ORDER BY height)'), '10; 2; 10; null'],
  [each('SUM(height) OVER (ORDER BY tree ROWS 1 PRECEDING)'), '4; 6; 6; 4'],
  [each('COUNT(*) OVER (ORDER BY height RANGE BETWEEN 1 FOLLOWING AND 2 FOLLOWING)'), '0; 2; 0; 1'],
  [each('COUNT(*) OVER (ORDER BY MDY(1, tree, 2030) RANGE 2 UNITS DAY PRECEDING)'), '1; 2; 3; 3'],
  [each('RATIO_TO_REPORT(height) OVER ()'), '0.4; 0.2; 0.4; null'],
  ['SELECT SUM(COUNT(*)) OVER (ORDER BY fruit) FROM trees GROUP BY fruit ORDER BY fruit', '1; 3; 4'],
]);

rule('LAG, LEAD, FIRST_VALUE and LAST_VALUE read another row', [
  [each('LAG(height) OVER (ORDER BY tree)'), 'null; 4; 2; 4'],
  [each('LEAD(height, 2, 0) OVER (ORDER BY tree)'), '4; null; 0; 0'],
  [each('FIRST_VALUE(fruit) OVER (PARTITION BY plot ORDER BY height)'), 'plum; plum; pear; fig'],
  [each('LAST_VALUE(height) IGNORE NULLS OVER (ORDER BY tree)'), '4; 2; 4; 4'],
]);

rule("a wrong window has Informix's error number", [
  [each('SUM(height) OVER (ROWS 1 PRECEDING)'), -25850],
  [each('SUM(height) OVER (ORDER BY tree ROWS 1.5 PRECEDING)'), -25851],
  [each('SUM(height) OVER (ORDER BY fruit RANGE 1 PRECEDING)'), -25851],
  [each('SUM(height) OVER (ORDER BY tree, plot RANGE 1 PRECEDING)'), -25851],
  [each('SUM(height) OVER (ORDER BY tree ROWS BETWEEN 1 FOLLOWING AND CURRENT ROW)'), -25852],
  [each('RANK() OVER ()'), -25853],
  [each('RANK() OVER (ORDER BY tree ROWS 1 PRECEDING)'), -25854],
  ['SELECT tree FROM trees WHERE ROW_NUMBER() OVER () = 1', -25856],
  [each('FIRST_VALUE(DISTINCT height) OVER ()'), -25857],
  [each('COUNT(DISTINCT height) OVER (ORDER BY tree)'), -25858],
  [each('NTILE(0) OVER (ORDER BY tree)'), -25859],
  [each('LAG(height, 1.5) OVER (ORDER BY tree)'), -25860],
  [each('LAG(height, 1, CURRENT) OVER (ORDER BY tree)'), -25861],
  [each('RATIO_TO_REPORT(fruit) OVER ()'), -25862],
  [each('SUM(height) IGNORE NULLS OVER ()'), -201],
]);
