import { NotEmulatedError, RoutineFault, udr } from 'datablade-sdk';
import { codeOf, connectWith, failure } from '../../support';
import { results, withBody } from './running';

const mark = (text: string): string => `LET s = s || '${text}';`;
const FAIL = 'DELETE FROM absent;';
const RESUMING = `ON EXCEPTION ${mark('H')} END EXCEPTION WITH RESUME`;
const LEAVING = `ON EXCEPTION ${mark('H')} END EXCEPTION`;

test.each([
  ['WITH RESUME goes on at the next statement', `BEGIN ${RESUMING} ${FAIL} ${mark('a')} END`, 'Ha'],
  ['without RESUME the block is over', `BEGIN ${LEAVING} ${FAIL} ${mark('a')} END ${mark('b')}`, 'Hb'],
  [
    'to a handler outside it, a BEGIN block is one statement',
    `BEGIN ${RESUMING} BEGIN BEGIN ${FAIL} ${mark('a')} END ${mark('b')} END ${mark('c')} END`,
    'Hc',
  ],
  [
    'a handler in a loop without RESUME starts the next pass',
    `FOR i = 1 TO 2 ${LEAVING} ${FAIL} ${mark('a')} END FOR`,
    'HH',
  ],
  [
    'a handler in a block inside FOREACH lets it go on',
    `FOREACH SELECT id INTO i FROM items BEGIN ${RESUMING} ${FAIL} END END FOREACH`,
    'HHH',
  ],
  [
    'a handler for other numbers passes the error outwards',
    `BEGIN ${LEAVING} BEGIN ON EXCEPTION IN (-1, -2) ${mark('x')} END EXCEPTION ${FAIL} END END`,
    'H',
  ],
  [
    'an error in a handler goes to the next one out',
    `BEGIN ${LEAVING} BEGIN ON EXCEPTION ${mark('x')} ${FAIL} END EXCEPTION ${FAIL} END END`,
    'xH',
  ],
  [
    'IN matches the ISAM number too',
    `BEGIN ON EXCEPTION IN (-100) ${mark('H')} END EXCEPTION INSERT INTO items VALUES (1, 'x'); END`,
    'H',
  ],
  [
    'an error in a condition skips the whole IF',
    `BEGIN ${RESUMING} IF 1 / 0 = 1 THEN ${mark('a')} ELSE ${mark('b')} END IF ${mark('c')} END`,
    'Hc',
  ],
  [
    'a positive number can be raised and trapped',
    `BEGIN ON EXCEPTION IN (7) ${mark('H')} END EXCEPTION RAISE EXCEPTION 7; END`,
    'H',
  ],
])('%s', (_, body, expected) => {
  expect(results(`DEFINE s LVARCHAR; DEFINE i INT; LET s = '>'; ${body} RETURN s;`)).toEqual([
    `>${expected}`,
  ]);
});

test('a handler of the whole routine without RESUME returns no row', () => {
  expect(results(`ON EXCEPTION END EXCEPTION ${FAIL} RETURN 'late';`)).toEqual([]);
});

test.each([
  [FAIL, [-206, -111, 'absent']],
  [`RAISE EXCEPTION -746, -5, 'my text';`, [-746, -5, 'my text']],
])('SET receives both numbers and the text of %s', (statement, expected) => {
  const body = `DEFINE a, b INT; DEFINE t VARCHAR(40); ON EXCEPTION SET a, b, t RETURN a, b, t; END EXCEPTION ${statement}`;
  expect(results(body, 'INT, INT, VARCHAR(40)')).toEqual(expected);
});

test('RAISE EXCEPTION -746 gives the client its text', () => {
  const error = failure(() => withBody(`RAISE EXCEPTION -746, 0, 'no ' || 'luck';`).call('f'));
  expect(error).toMatchObject({ sqlcode: -746, message: expect.stringContaining('no luck') as string });
});

test('an error of a called routine reaches its caller, and only the failed statement is undone', () => {
  const inner = `CREATE PROCEDURE inner_step(); DELETE FROM items WHERE id = 2; RAISE EXCEPTION -746, 0, 'x'; END PROCEDURE`;
  const db = withBody(
    `ON EXCEPTION RETURN 'caught'; END EXCEPTION DELETE FROM items WHERE id = 1; CALL inner_step();`,
    'LVARCHAR',
    inner,
  );
  expect(db.call('f')).toBe('caught');
  expect(db.rows('SELECT id FROM items')).toEqual([[2], [3]]);
});

test('no handler swallows a NotEmulatedError', () => {
  const db = withBody(`ON EXCEPTION RETURN 'caught'; END EXCEPTION RETURN encrypt_aes('a', 'password');`);
  expect(failure(() => db.call('f'))).toBeInstanceOf(NotEmulatedError);
});

test('no handler swallows a RoutineFault', () => {
  const db = connectWith(
    udr('broken', { params: [], returns: 'integer' }, () => {
      throw new Error('bug');
    }),
  );
  db.exec(
    `CREATE FUNCTION f() RETURNING INT; ON EXCEPTION IN (-9791) RETURN 0; END EXCEPTION RETURN broken(); END FUNCTION`,
  );
  expect(failure(() => db.call('f'))).toBeInstanceOf(RoutineFault);
});

test('the number to raise cannot be zero', () => {
  expect(codeOf(withBody('RAISE EXCEPTION 0;'), 'EXECUTE FUNCTION f()')).toBe(-9722);
});
