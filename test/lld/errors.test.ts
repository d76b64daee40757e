import * as lld from 'datablade-sdk/lld';
import * as mi from 'datablade-sdk/mi';
import { handleErrors, inRoutine, PLACES, scene } from './support';

const STATES = [
  ['LLD_E_INTERNAL', 'ULLD0'],
  ['LLD_E_ERRNO', 'ULLD1'],
  ['LLD_E_ROW', 'ULLD2'],
  ['LLD_E_PROTOCOL', 'ULLD3'],
  ['LLD_E_LOCATION', 'ULLD4'],
  ['LLD_E_EXISTS', 'ULLD5'],
  ['LLD_E_NOTEXIST', 'ULLD6'],
  ['LLD_E_FLAGS', 'ULLD7'],
  ['LLD_E_LLDIO', 'ULLD8'],
  ['LLD_E_RDONLY', 'ULLD9'],
  ['LLD_E_WRONLY', 'ULLDA'],
  ['LLD_E_SEQ', 'ULLDB'],
  ['LLD_E_WHENCE', 'ULLDC'],
  ['LLD_E_OFFSET', 'ULLDD'],
] as const;

test.each(STATES)('%s is %s, and is raised with its message from syserrors', (name, sqlstate) => {
  const text = scene.db.value('SELECT message FROM syserrors WHERE sqlstate = ?', [sqlstate]);
  expect(lld.lld_sqlstate(lld[name])).toBe(sqlstate);
  expect(() => inRoutine(() => lld.lld_error_raise(lld[name]))).toThrow(
    expect.objectContaining({ sqlcode: -937, sqlstate, text }),
  );
});

test.each([lld.LLD_E_OK, lld.LLD_E_EXCEPTION, lld.LLD_E_SQL, 999])(
  '%d has no state, and raises nothing',
  (code) => {
    expect(lld.lld_sqlstate(code)).toBeNull();
    inRoutine((conn) => expect(lld.lld_error_raise(conn, code)).toBe(mi.MI_ERROR));
  },
);

test.each(PLACES)(
  "in %s, lld_error_raise returns MI_ERROR once the connection's callback has run",
  (_, within) => {
    within((conn) => {
      const states = handleErrors(conn);
      expect(lld.lld_error_raise(conn, lld.LLD_E_SEQ)).toBe(mi.MI_ERROR);
      expect(states).toEqual(['ULLDB']);
    });
  },
);
