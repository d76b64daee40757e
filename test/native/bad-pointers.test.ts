import { join } from 'node:path';
import { RoutineFault, SqlError } from 'datablade-sdk';
import { compileBlade } from 'datablade-sdk/native';
import type { Declaration } from '../../mi/prototypes';
import { signatures } from '../../mi/signatures';
import { describeC, faultOf, file, folder, register, start } from './support';

/** C for a right argument, by its type or name, so that a wrong one gets past those beside it. Any other pointer is to zeros. */
const RIGHT: Readonly<Partial<Record<string, string>>> = {
  'const char *': JSON.stringify(join(folder, 'name')),
  'MI_CONNECTION *': 'conn',
  'MI_FPARAM *': 'mi_fparam_allocate(2)',
  'MI_ROW *': 'row()',
  'MI_ROW_DESC *': 'mi_get_row_desc(row())',
  'MI_TYPEID *': 'mi_typestring_to_id(conn, "list(int not null)")',
  'MI_TYPE_DESC *': 'mi_typestring_to_typedesc(conn, "int")',
  'mi_lvarchar *': 'mi_string_to_lvarchar("1")',
  'MI_STATEMENT *': 'mi_prepare(conn, "SELECT ?::INT FROM t", 0)',
  'MI_FUNC_DESC *': 'mi_routine_get(conn, 0, "abs(int)")',
  'MI_COLLECTION *': 'list()',
  'MI_COLL_DESC *': 'mi_collection_open(conn, list())',
  'MI_SAVE_SET *': 'mi_save_set_create(conn)',
  'MI_STREAM *': 'mi_stream_open_str(0, mi_zalloc(99), 99)',
  'MI_LO_SPEC *': 'spec()',
  'MI_LO_HANDLE *': 'object()',
  'MI_CALLBACK_HANDLE *': '0',
  'mi_integer fd': 'file()',
  MI_LO_FD: 'mi_lo_open(conn, object(), MI_LO_RDWR)',
  MI_CALLBACK_FUNC: 'nothing',
  MI_CALLED_FUNC: 'nothing',
  MI_EVENT_TYPE: 'MI_EVENT_END_STMT',
};

const PRELUDE = `#include <fcntl.h>
  #include <mi.h>
  static MI_CONNECTION *conn;
  static int nothing(void) { return MI_CB_CONTINUE; }
  static void *row(void) { mi_exec(conn, "SELECT n, n FROM t", MI_QUERY_BINARY); mi_get_result(conn); return mi_next_row(conn, 0); }
  static void *list(void) { return mi_collection_create(conn, ${RIGHT['MI_TYPEID *']}); }
  static void *spec(void) { MI_LO_SPEC *made = 0; mi_lo_spec_init(conn, &made); return made; }
  static void *object(void) { MI_LO_HANDLE *made = 0; mi_lo_expand(conn, &made, "data", 4, MI_LO_RDWR, 0); return made; }
  static int file(void) {
    int fd = mi_file_open(${RIGHT['const char *']}, O_RDWR | O_CREAT, 0600);
    mi_file_write(fd, "data", 4);
    mi_file_seek(fd, 0, MI_LO_SEEK_SET);
    return fd;
  }
  static void *junk(void) { static char bytes[999]; return memset(bytes, 0x7f, sizeof bytes); }
  static void *wrong(int which) {
    void *choices[] = {(void *)0x1238, (void *)-8, mi_register_callback(conn, MI_Exception, nothing, 0, 0), junk(), 0};
    return choices[which];
  }`;
const WRONG = ['an unmapped address', 'the highest address', 'a handle of another kind', 'junk', 'NULL'];

/** Pointers that a function only keeps. */
const KEPT = new Set([
  'mi_set_connection_user_data data',
  'mi_fp_setfuncstate state',
  'mi_set_varptr data',
  'mi_stream_init data',
]);

function isPointer({ type }: Declaration): boolean {
  return /\*|\[|_FUNC$/.test(type);
}

const functions = signatures().filter(({ params }) => params.some(isPointer));

/** Every call is made from one line, since looking a fault's line up is slow. A double has a register of its own. */
function source(): string {
  const cases = functions.map(({ name, params }, number) => {
    const args = params.flatMap((param, i) => {
      const right =
        RIGHT[`${param.type} ${param.name}`] ??
        RIGHT[param.type] ??
        (isPointer(param) ? 'mi_zalloc(999)' : '1');
      const choice = isPointer(param) ? `position == ${i} ? wrong(which) : ` : '';
      return param.type === 'double' ? [] : [`*next++ = ${choice}(void *)${right};`];
    });
    return `case ${number}: function = (void (*)())${name}; ${args.join(' ')} break;`;
  });
  return `${PRELUDE}
    int misuse(int number, int position, int which) {
      void (*function)(), *a[11] = {0}, **next = a;
      conn = mi_open(0, 0, 0);
      switch (number) { ${cases.join('\n')} }
      function(1.0, a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10]);
      return 0;
    }`;
}

describeC('a wrong pointer from C is an error or a status, and never a failure inside the API', () => {
  let session: ReturnType<typeof start>;
  beforeAll(() => {
    const library = compileBlade({ sources: [file('misuse.c', source())], flags: ['-O0', '-w'] });
    session = start(
      library,
      `CREATE TABLE t (n INT); INSERT INTO t VALUES (1); ${register('misuse(INT, INT, INT) RETURNS INT')}`,
    );
  });
  afterAll(() => session.server.close());

  function outcome(...args: number[]): unknown {
    try {
      return session.db.call('misuse', ...args);
    } catch (error) {
      const isInternal =
        !(error instanceof SqlError) || (error instanceof RoutineFault && error.kind === 'exception');
      return isInternal ? String(error) : 'refused';
    }
  }

  test.each(functions.map((each, number) => ({ ...each, number })))('$name', ({ name, params, number }) => {
    const failures = params.flatMap((param, position) =>
      WRONG.flatMap((wrong, which) => {
        // Junk makes a valid string, which might be taken for the name of a file.
        if (!isPointer(param) || (wrong === 'junk' && param.type === 'const char *')) return [];
        const result = outcome(number, position, which);
        // A call that gives a status for another of its arguments leaves its outputs alone.
        const isFollowed = !/^(out|fill) /.test(param.type) && !KEPT.has(`${name} ${param.name}`);
        const mayPass = !isFollowed || !wrong.endsWith('address');
        return result === 'refused' || (result === 0 && mayPass)
          ? []
          : [`${name} ${param.name} as ${wrong}: ${String(result)}`];
      }),
    );
    expect(failures).toEqual([]);
  });
});

describeC('a call of the API from C whose stack is nearly full', () => {
  test('is a fault, and the next statement works', () => {
    const source = `#include <mi.h>
      int sink(int left) { volatile int here = mi_client(); return left == 0 ? 0 : sink(left - 1) + here + 1; }`;
    const { db } = start(
      compileBlade({ sources: [file('sink.c', source)] }),
      register('sink(INT) RETURNS INT'),
    );
    expect(faultOf(() => db.call('sink', -1)).message).toContain('ran out of stack');
    expect(db.call('sink', 100)).toBe(100);
  });
});
