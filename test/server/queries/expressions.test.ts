import { udr } from 'datablade-sdk';
import { connectWith } from '../../support';
import { rule } from './orchard';

const EACH = 'FROM trees ORDER BY tree';

rule('CASE gives the first result whose condition is true, and evaluates no other', [
  [`SELECT CASE WHEN height > 3 THEN 1 WHEN height > 1 THEN 2 END ${EACH}`, '1; 2; 1; null'],
  [`SELECT CASE height WHEN 2 THEN 0 ELSE 8 / (height - 2) END ${EACH}`, '4; 0; 4; null'],
  [`SELECT CASE WHEN height > 3 THEN 1 ELSE 'low' END ${EACH}`, -800],
  [`SELECT CASE height WHEN CURRENT THEN 1 END ${EACH}`, -800],
]);

rule('DECODE gives the value after the first match, else its last argument, else NULL', [
  [`SELECT DECODE(fruit, 'pear', 1, 'plum', 2, 'pear', 3, 0) ${EACH}`, '1; 2; 1; 0'],
  [`SELECT DECODE(fruit, 'plum', 2) ${EACH}`, 'null; 2; null; null'],
  [`SELECT DECODE(height, 4, NULL, 2, 0.5, 9) ${EACH}`, 'null; 0.5; null; 9'],
  [`SELECT DECODE(height, '4', 1, 0) ${EACH}`, '1; 0; 1; 0'],
]);

rule('DECODE refuses a NULL to look for, incompatible types, and TEXT', [
  [`SELECT DECODE(height, NULL, 1, 0) ${EACH}`, -201],
  [`SELECT DECODE(height, CURRENT, 1, 0) ${EACH}`, -800],
  [`SELECT DECODE(height, 4, 1, CURRENT) ${EACH}`, -800],
  ["CREATE TABLE notes (body TEXT); SELECT DECODE(body, 'a', 1) FROM notes", -615],
]);

rule('NVL and its kin replace NULL, in a type that holds both values', [
  [`SELECT NVL(height, 0.5) ${EACH}`, '4; 2; 4; 0.5'],
  [`SELECT NVL(height, 'unknown') ${EACH}`, '4; 2; 4; unknown'],
  ['SELECT NVL(soil, 0) FROM plots ORDER BY plot', 'clay; sand; 0'],
  [`SELECT COALESCE(NULL, height, plot, tree) ${EACH}`, '4; 2; 4; 13'],
  [`SELECT NVL2(height, 1, 0), NULLIF(height, 4) ${EACH}`, '1 null; 1 2; 1 null; 0 null'],
  [`SELECT NVL(height, CURRENT) ${EACH}`, -800],
]);

test('NVL evaluates its first argument once, and its second only for NULL', () => {
  const body = jest.fn((i: number) => i);
  const db = connectWith(udr('seen', { params: ['integer'], returns: 'integer' }, body));

  expect(db.value('SELECT NVL(seen(1), seen(2)) FROM sysmaster:sysdual')).toBe(1);
  expect(body).toHaveBeenCalledTimes(1);
});

const WHERE = 'SELECT DISTINCT fruit FROM trees WHERE';

rule('LIKE and MATCHES each have their own wildcards', [
  [`${WHERE} fruit LIKE 'p_u%'`, 'plum'],
  [`${WHERE} fruit NOT LIKE 'p%'`, 'fig'],
  [`${WHERE} fruit LIKE 'P%' OR fruit LIKE 'p*'`, ''],
  [`${WHERE} fruit || '%' LIKE '___!%' ESCAPE '!'`, 'fig'],
  [`${WHERE} fruit MATCHES '?[a-f]*'`, 'pear'],
  [`${WHERE} fruit MATCHES '[^p]*'`, 'fig'],
  [`${WHERE} height LIKE '4'`, -219],
]);

rule('BETWEEN includes both ends, and IN converts its items', [
  [`${WHERE} height BETWEEN 2 AND 4 ORDER BY 1`, 'pear; plum'],
  [`${WHERE} height NOT BETWEEN 3 AND 4`, 'plum'],
  [`${WHERE} height BETWEEN 4 AND 2`, ''],
  [`${WHERE} tree IN (10.5, '11', 13) ORDER BY 1`, 'fig; plum'],
]);
