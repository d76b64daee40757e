import * as mi from 'datablade-sdk/mi';
import { failureInRoutine, inRoutine, routineHost } from './support';

function message(state: string, locale: string, text: string): string {
  return `INSERT INTO syserrors (sqlstate, locale, level, seqno, message) VALUES ('${state}', '${locale}', 0, 1, '${text}');`;
}

/** Runs code in the callback of a query on a table that does not exist. */
function onError<T>(inspect: (error: mi.MI_ERROR_DESC) => T) {
  return (conn: mi.MI_CONNECTION): T => {
    let result!: T;
    mi.mi_register_callback(
      conn,
      mi.MI_Exception,
      (_e, _c, error) => ((result = inspect(error)), mi.MI_CB_EXC_HANDLED),
    );
    mi.mi_exec(conn, 'SELECT * FROM nowhere', 0);
    return result;
  };
}

function facts(error: mi.MI_ERROR_DESC | null) {
  const [code, state, text] = [mi.ref<number>(), mi.ref<string>(), mi.ref<string>()];
  mi.mi_error_sqlcode(error, code);
  mi.mi_error_sql_state(error, state, 6);
  mi.mi_errmsg(error, text, 200);
  return { level: mi.mi_error_level(error), code: code.value, state: state.value, text: text.value };
}

describe('error descriptors', () => {
  test('a descriptor has the level, number, state and text', () => {
    expect(inRoutine(onError(facts))).toEqual({
      level: mi.MI_EXCEPTION,
      code: -206,
      state: '42000',
      text: expect.stringContaining('(nowhere)'),
    });
  });

  test('mi_errmsg leaves room for a terminator', () => {
    const text = mi.ref<string>();
    inRoutine(onError((error) => mi.mi_errmsg(error, text, 4)));
    expect(text.value).toBe('The');
  });

  test('mi_error_sql_state refuses a buffer of under 6 bytes', () => {
    expect(failureInRoutine(onError((error) => mi.mi_error_sql_state(error, mi.ref(), 5))).sqlcode).toBe(
      -7423,
    );
  });

  test('the ISAM error is next in the list, unless the list has been finished', () => {
    const walk = onError((error) => {
      const isam = mi.mi_error_desc_next(error);
      return [
        facts(isam).code,
        mi.mi_error_desc_next(isam),
        mi.mi_error_desc_finish(error),
        mi.mi_error_desc_next(error),
      ];
    });
    expect(inRoutine(walk)).toEqual([-111, null, mi.MI_OK, null]);
  });

  test('a copy outlasts the callback, and the original does not', () => {
    const copied = onError((error) => ({
      isCopy: mi.mi_error_desc_is_copy(error),
      copy: mi.mi_error_desc_copy(error),
    }));
    const seen = inRoutine((conn) => {
      const { isCopy, copy } = copied(conn);
      return [isCopy, mi.mi_error_desc_is_copy(copy), facts(copy).code, mi.mi_error_desc_destroy(copy)];
    });
    expect(seen).toEqual([mi.MI_FALSE, mi.MI_TRUE, -206, mi.MI_OK]);
    expect(failureInRoutine((conn) => facts(onError((error) => error)(conn)))).toMatchObject({
      kind: 'stale-handle',
      message: expect.stringContaining('mi_error_desc_copy()'),
    });
  });

  test('only a copy can be destroyed, and only once', () => {
    expect(failureInRoutine(onError(mi.mi_error_desc_destroy)).sqlcode).toBe(-7420);
    const twice = (conn: mi.MI_CONNECTION) =>
      Array(2).fill(onError(mi.mi_error_desc_copy)(conn)).map(mi.mi_error_desc_destroy);
    expect(failureInRoutine(twice)).toMatchObject({ kind: 'double-free' });
  });
});

describe('mi_db_error_raise', () => {
  const raised = (script: string, state: string, ...args: mi.MessageArgument[]) =>
    failureInRoutine(() => mi.mi_db_error_raise(null, mi.MI_SQL, state, ...args), script);

  test('MI_SQL takes its text from syserrors, and fills the markers in any order', () => {
    const script = message('UST01', 'en_us.utf8', '%ITEM% has %COUNT% left, at %PRICE%.');
    expect(
      raised(script, 'UST01', 'PRICE%f', 2.5, 'COUNT%d', 3, 'ITEM%s', 'Rope', mi.MI_LIST_END),
    ).toMatchObject({
      sqlcode: -937,
      sqlstate: 'UST01',
      message: 'Rope has 3 left, at 2.500000.',
    });
  });

  // The expected texts are what C's printf gives.
  test.each([
    [['V%g', 1234567], '1.23457e+06'],
    [['V%g', 100], '100'],
    [['V%G', 0.00001], '1E-05'],
    [['V%e', 1.5], '1.500000e+00'],
    [['V%x', 255], 'ff'],
    [['V%t', 2, 'abc'], 'ab'],
  ])('the parameter %j gives %s', (args, text) => {
    expect(raised(message('UST01', 'en_us.utf8', '%V%'), 'UST01', ...args).message).toBe(text);
  });

  test('%T takes an mi_lvarchar', () => {
    const raise = () =>
      mi.mi_db_error_raise(null, mi.MI_SQL, 'UST01', 'V%T', mi.mi_string_to_lvarchar('text'), null);
    expect(failureInRoutine(raise, message('UST01', 'en_us.utf8', '<%V%>')).message).toBe('<text>');
  });

  test("the session's locale wins, then another code set of its language", () => {
    const others = message('UST01', 'de_de.8859-1', 'German') + message('UST01', 'en_us.8859-1', 'Latin-1');
    expect(raised(others + message('UST01', 'en_us.utf8', 'exact'), 'UST01').message).toBe('exact');
    expect(raised(others, 'UST01').message).toBe('Latin-1');
  });

  test('a state of class 01 is a warning', () => {
    const { db, run } = routineHost(message('01UST', 'en_us.utf8', 'low'));
    expect(run(() => mi.mi_db_error_raise(null, mi.MI_SQL, '01UST'))).toBe(mi.MI_OK);
    expect(db.warnings).toEqual([{ sqlstate: '01UST', message: 'low' }]);
  });

  test('a state that syserrors lacks still raises, and says so', () => {
    expect(raised('', 'UST99')).toMatchObject({
      sqlstate: 'UST99',
      message: expect.stringContaining('syserrors'),
    });
  });

  test('a bad type, state or parameter is -7420', () => {
    expect(failureInRoutine(() => mi.mi_db_error_raise(null, 77, 'x')).sqlcode).toBe(-7420);
    expect(raised('', 'too long').sqlcode).toBe(-7420);
    expect(raised(message('UST01', 'en_us.utf8', '%V%'), 'UST01', 'V%d', 'text').sqlcode).toBe(-7420);
  });
});
