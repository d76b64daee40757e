import { compileBlade } from 'datablade-sdk/native';
import { failure } from '../support';
import { describeC, faultOf, file, register, start } from './support';

const ASK = `#include <mi.h>
  static mi_integer ask(const char *sql) {
    MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
    MI_DATUM value;
    mi_integer error, length;
    mi_exec(conn, sql, MI_QUERY_BINARY);
    mi_get_result(conn);
    mi_value(mi_next_row(conn, &error), 0, &value, &length);
    mi_close(conn);
    return (mi_integer)(intptr_t)value;
  }`;
const compile = (name: string, code: string) => compileBlade({ sources: [file(name, `${ASK}\n${code}`)] });
const LEVELS = Array.from({ length: 12 }, (_, i) => `level${i}`);

describeC('from inside a C routine, SQL can', () => {
  test('make the first call of other C routines, many levels deep', () => {
    const library = compile(
      'levels.c',
      LEVELS.map(
        (name, i) =>
          `int ${name}(void) { return ${i === 0 ? 1 : `2 * ask("EXECUTE FUNCTION ${LEVELS[i - 1]}()")`}; }`,
      ).join('\n'),
    );
    for (let round = 0; round < 5; round++) {
      const { server, db } = start(library, register(...LEVELS.map((name) => `${name}() RETURNS INT`)));
      expect(db.call('level11')).toBe(2 ** 11);
      server.close();
    }
  });

  test('load another library, miss a symbol there, and have a crash there described', () => {
    const outer = compile('outer.c', 'int run(mi_lvarchar *sql) { return ask(mi_lvarchar_to_string(sql)); }');
    const inner = compile('inner.c', 'int seven(void) { return 7; } int quit(void) { abort(); }');
    const others = ['seven', 'quit', 'absent'].map(
      (name) => `CREATE FUNCTION ${name}() RETURNS INT EXTERNAL NAME '${inner}' LANGUAGE C;`,
    );
    const { db } = start(outer, register('run(LVARCHAR) RETURNS INT') + others.join(''));
    expect(db.call('run', 'EXECUTE FUNCTION seven()')).toBe(7);
    expect(failure(() => db.call('run', 'EXECUTE FUNCTION absent()')).sqlcode).toBe(-9794);
    expect(faultOf(() => db.call('run', 'EXECUTE FUNCTION quit()')).message).toContain('in quit()');
  });
});
