import { chmodSync, existsSync, lstatSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import * as lld from 'datablade-sdk/lld';
import * as mi from 'datablade-sdk/mi';
import fc from 'fast-check';
import {
  fileText,
  fileWith,
  handleErrors,
  inClient,
  inRoutine,
  locator,
  path,
  PLACES,
  scene,
  type Conn,
} from './support';

type Row = mi.MI_ROW | null;
type IO = lld.LLD_IO | null;

const PROTOCOLS = ['IFX_BLOB', 'IFX_CLOB', 'IFX_FILE'];
const error = mi.ref<number>();
let files = 0;

const file = (conn: Conn, name: string): Row => locator(conn, 'IFX_FILE', null, path(name));
const unmade = (conn: Conn, protocol: string): Row =>
  protocol === 'IFX_FILE' ? file(conn, `object-${++files}`) : locator(conn, protocol);
const write = (conn: Conn, io: IO, text: string): number =>
  lld.lld_write(conn, io, Buffer.from(text), text.length, error);

function read(conn: Conn, io: IO, most: number): string {
  const buffer = Buffer.alloc(most);
  return buffer.toString('latin1', 0, lld.lld_read(conn, io, buffer, most, error));
}

function tell(conn: Conn, io: IO): bigint {
  const position = mi.ref<bigint>();
  expect(lld.lld_tell(conn, io, position, error)).toBe(mi.MI_OK);
  return position.value;
}

function holding(conn: Conn, protocol: string, text: string): Row {
  const row = lld.lld_create(conn, unmade(conn, protocol));
  const io = lld.lld_open(conn, row, lld.LLD_WRONLY);
  expect(write(conn, io, text)).toBe(text.length);
  lld.lld_close(conn, io);
  return row;
}

function contents(conn: Conn, row: Row): string {
  const io = lld.lld_open(conn, row, lld.LLD_RDONLY);
  const text = read(conn, io, 200_000);
  expect(lld.lld_close(conn, io)).toBe(mi.MI_OK);
  return text;
}

function pointerOf(row: Row): mi.Pointer {
  const datum = mi.ref<mi.Pointer>();
  mi.mi_value_by_name(row, 'lo_pointer', datum);
  return datum.value;
}

/** A locator of an empty BLOB that can hold only so much. */
function limited(conn: Conn, bytes: bigint): Row {
  const spec = mi.ref<mi.MI_LO_SPEC | null>();
  const datum = mi.mi_alloc(lld.lld_lob_t.size);
  const lob = lld.lld_lob_t.at(datum);
  mi.mi_lo_spec_init(conn, spec);
  mi.mi_lo_specset_maxbytes(spec.value, bytes);
  mi.mi_lo_close(conn, mi.mi_lo_create(conn, spec.value, mi.MI_LO_RDWR, mi.ref(lob.lo)));
  lob.type = lld.LLD_BLOB;
  return locator(conn, 'IFX_BLOB', datum);
}

function expectFailure(result: unknown, code: number): void {
  expect([null, mi.MI_ERROR]).toContain(result);
  expect(error.value).toBe(code);
}

describe.each(PLACES)('in %s', (_, within) => {
  const rule = (name: string, work: (conn: Conn) => void): void => test(name, () => within(work));

  describe.each(PROTOCOLS)('%s', (protocol) => {
    const opened = (conn: Conn, text: string, flags: number): [Row, IO] => {
      const row = holding(conn, protocol, text);
      return [row, lld.lld_open(conn, row, flags, error)];
    };

    rule('lld_create makes an empty object, and gives a new row only for a smart one', (conn) => {
      const given = unmade(conn, protocol);
      error.value = lld.LLD_E_ROW;
      const made = lld.lld_create(conn, given, error);
      expect([error.value, made === given]).toEqual([lld.LLD_E_OK, protocol === 'IFX_FILE']);
      expect(contents(conn, made)).toBe('');
    });

    rule('lld_create refuses an object that has been made and written', (conn) => {
      const row = holding(conn, protocol, 'kept');
      expectFailure(lld.lld_create(conn, row, error), lld.LLD_E_EXISTS);
      expect(contents(conn, row)).toBe('kept');
    });

    rule('an object that was never made can be neither opened nor copied', (conn) => {
      expectFailure(lld.lld_open(conn, unmade(conn, protocol), lld.LLD_RDWR, error), lld.LLD_E_NOTEXIST);
      expectFailure(lld.lld_copy(conn, unmade(conn, protocol), file(conn, 'to'), error), lld.LLD_E_NOTEXIST);
      expect(readdirSync(scene.folder)).toEqual([]);
    });

    rule('reads and writes move the position, and a read stops at the end', (conn) => {
      const [row, io] = opened(conn, 'abcdef', lld.LLD_RDWR);
      expect([read(conn, io, 2), write(conn, io, 'XY'), tell(conn, io)]).toEqual(['ab', 2, 4n]);
      expect([read(conn, io, 9), read(conn, io, 9), error.value]).toEqual(['ef', '', lld.LLD_E_OK]);
      expect(contents(conn, row)).toBe('abXYef');
    });

    rule('lld_read may be called without a connection, and with a pointer', (conn) => {
      const buffer = mi.mi_zalloc(4);
      expect(lld.lld_read(opened(conn, 'abcdef', lld.LLD_RDONLY)[1], buffer, 3, error)).toBe(3);
      expect(buffer.getString()).toBe('abc');
    });

    rule('LLD_RDONLY refuses a write, and LLD_WRONLY a read', (conn) => {
      const [row, io] = opened(conn, 'kept', lld.LLD_RDONLY);
      expectFailure(write(conn, io, 'x'), lld.LLD_E_RDONLY);
      const writer = lld.lld_open(conn, row, lld.LLD_WRONLY);
      expectFailure(lld.lld_read(conn, writer, new Uint8Array(1), 1, error), lld.LLD_E_WRONLY);
      expect(contents(conn, row)).toBe('kept');
    });

    rule('LLD_TRUNC empties the object', (conn) => {
      expect(contents(conn, opened(conn, 'gone', lld.LLD_WRONLY | lld.LLD_TRUNC)[0])).toBe('');
    });

    rule('LLD_APPEND opens at the start, and writes at the end', (conn) => {
      const [row, io] = opened(conn, 'abc', lld.LLD_RDWR | lld.LLD_APPEND);
      expect([read(conn, io, 1), write(conn, io, 'de'), tell(conn, io)]).toEqual(['a', 2, 5n]);
      expect(contents(conn, row)).toBe('abcde');
    });

    rule('LLD_SEQ refuses lld_seek, and allows lld_tell', (conn) => {
      const [, io] = opened(conn, 'abc', lld.LLD_RDONLY | lld.LLD_SEQ);
      expectFailure(lld.lld_seek(conn, io, 1n, lld.LLD_SEEK_SET, null, error), lld.LLD_E_SEQ);
      expect([read(conn, io, 2), tell(conn, io)]).toEqual(['ab', 2n]);
    });

    rule('flags need one access mode, and LLD_TRUNC one that writes', (conn) => {
      const row = holding(conn, protocol, 'kept');
      const { LLD_RDONLY, LLD_WRONLY, LLD_RDWR, LLD_TRUNC } = lld;
      for (const flags of [
        0,
        LLD_TRUNC,
        LLD_RDONLY | LLD_WRONLY,
        LLD_RDONLY | LLD_TRUNC,
        LLD_RDWR | 0x4000,
        1.5,
      ])
        expectFailure(lld.lld_open(conn, row, flags, error), lld.LLD_E_FLAGS);
      expect(contents(conn, row)).toBe('kept');
    });

    rule('a refused seek leaves the position alone', (conn) => {
      const [, io] = opened(conn, 'abcdef', lld.LLD_RDONLY);
      read(conn, io, 2);
      expectFailure(lld.lld_seek(conn, io, 0n, 9, null, error), lld.LLD_E_WHENCE);
      for (const offset of [-7n, 2n ** 62n, null])
        expectFailure(lld.lld_seek(conn, io, offset, lld.LLD_SEEK_END, null, error), lld.LLD_E_OFFSET);
      expect(tell(conn, io)).toBe(2n);
    });

    rule('seeks and writes agree with a byte array', (conn) => {
      const step = fc.tuple(
        fc.integer({ min: 0, max: 2 }),
        fc.integer({ min: -9, max: 9 }),
        fc.stringMatching(/^[a-z]{1,5}$/),
      );
      const origins = [lld.LLD_SEEK_SET, lld.LLD_SEEK_CUR, lld.LLD_SEEK_END];
      const property = fc.property(fc.array(step), (steps) => {
        const [row, io] = opened(conn, '', lld.LLD_RDWR);
        let [model, at] = ['', 0];
        for (const [origin, offset, text] of steps) {
          const wanted = [0, at, model.length][origin] + offset;
          const reached = mi.ref<bigint>();
          lld.lld_seek(conn, io, BigInt(offset), origins[origin], reached);
          expect(reached.value).toBe(wanted < 0 ? null : BigInt((at = wanted)));
          write(conn, io, text);
          model = model.slice(0, at).padEnd(at, '\0') + text + model.slice((at += text.length));
        }
        lld.lld_close(conn, io);
        expect(contents(conn, row)).toBe(model);
      });
      fc.assert(property, { seed: 5, numRuns: 20 });
    });

    rule('a missing or short buffer, or a negative count, transfers nothing', (conn) => {
      const [row, io] = opened(conn, 'kept', lld.LLD_RDWR);
      for (const [buffer, count] of [
        [null, 1],
        [new Uint8Array(1), 2],
        [new Uint8Array(1), -1],
      ] as const) {
        expectFailure(lld.lld_read(conn, io, buffer, count, error), lld.LLD_E_ERRNO);
        expectFailure(lld.lld_write(conn, io, buffer, count, error), lld.LLD_E_ERRNO);
      }
      expect([tell(conn, io), contents(conn, row)]).toEqual([0n, 'kept']);
    });

    rule('a closed LLD_IO is refused, as is anything that is not one', (conn) => {
      const [, closed] = opened(conn, 'abc', lld.LLD_RDWR);
      expect(lld.lld_close(conn, closed, error)).toBe(mi.MI_OK);
      for (const io of [closed, null, {} as IO]) {
        expectFailure(lld.lld_read(conn, io, new Uint8Array(1), 1, error), lld.LLD_E_LLDIO);
        expectFailure(write(conn, io, 'x'), lld.LLD_E_LLDIO);
        expectFailure(lld.lld_seek(conn, io, 0n, lld.LLD_SEEK_SET, null, error), lld.LLD_E_LLDIO);
        expectFailure(lld.lld_tell(conn, io, mi.ref(), error), lld.LLD_E_LLDIO);
        expectFailure(lld.lld_close(conn, io, error), lld.LLD_E_LLDIO);
      }
    });

    for (const target of PROTOCOLS) {
      rule(`lld_copy makes an ${target}, or replaces the contents of one`, (conn) => {
        const long = 'seventeen letters'.repeat(9000);
        const made = lld.lld_copy(conn, holding(conn, protocol, long), unmade(conn, target), error);
        expect(contents(conn, made)).toBe(long);
        expect(lld.lld_copy(conn, holding(conn, protocol, 'short'), made, error)).toBe(made);
        expect(contents(conn, made)).toBe('short');
      });
    }

    rule('a copy of an object onto itself keeps it', (conn) => {
      const row = holding(conn, protocol, 'same');
      expect(contents(conn, lld.lld_copy(conn, row, row, error))).toBe('same');
    });

    rule('lld_delete removes a file, and leaves a smart large object', (conn) => {
      const row = holding(conn, protocol, 'abc');
      expect(lld.lld_delete(conn, row, error)).toBe(mi.MI_OK);
      if (protocol === 'IFX_FILE') expectFailure(lld.lld_delete(conn, row, error), lld.LLD_E_NOTEXIST);
      else expect(contents(conn, row)).toBe('abc');
    });

    rule("lld_from_client and lld_to_client carry a client's file there and back", (conn) => {
      const row = lld.lld_from_client(conn, fileWith('in', 'round trip'), unmade(conn, protocol), error);
      expect(lld.lld_to_client(conn, row, path('out'), error)).toBe(mi.MI_OK);
      expect(fileText('out')).toBe('round trip');
      expectFailure(lld.lld_from_client(conn, path('none'), row, error), lld.LLD_E_NOTEXIST);
      expectFailure(lld.lld_to_client(conn, row, path('none/out'), error), lld.LLD_E_ERRNO);
      expect(contents(conn, row)).toBe('round trip');
    });
  });

  rule("a client's file is created, opened and deleted by its path", (conn) => {
    expect(lld.lld_create_client(conn, path('memo'), error)).toBe(mi.MI_OK);
    const io = lld.lld_open_client(conn, path('memo'), lld.LLD_WRONLY, error);
    write(conn, io, 'noted');
    lld.lld_close(conn, io);
    expectFailure(lld.lld_create_client(conn, path('memo'), error), lld.LLD_E_EXISTS);
    expect(fileText('memo')).toBe('noted');
    expect(lld.lld_delete_client(conn, path('memo'), error)).toBe(mi.MI_OK);
    expectFailure(lld.lld_delete_client(conn, path('memo'), error), lld.LLD_E_NOTEXIST);
    expectFailure(lld.lld_open_client(conn, path('memo'), lld.LLD_RDWR, error), lld.LLD_E_NOTEXIST);
    expectFailure(lld.lld_create_client(conn, null, error), lld.LLD_E_LOCATION);
  });

  rule('every function refuses a locator whose fields do not go together', (conn) => {
    const blob = pointerOf(holding(conn, 'IFX_BLOB', 'abc'));
    const other = mi.mi_row_desc_create(mi.mi_typestring_to_id(conn, 'ROW(n INTEGER)'));
    const good = holding(conn, 'IFX_CLOB', 'kept');
    const cases: [Row, number][] = [
      [null, lld.LLD_E_ROW],
      [mi.mi_row_create(conn, other, [1]), lld.LLD_E_ROW],
      [locator(conn, 'IFX_FILE', blob, path('x')), lld.LLD_E_ROW],
      [locator(conn, 'IFX_TAPE'), lld.LLD_E_PROTOCOL],
      [locator(conn, null), lld.LLD_E_PROTOCOL],
      [locator(conn, 'IFX_CLOB', blob), lld.LLD_E_PROTOCOL],
      [locator(conn, 'IFX_FILE'), lld.LLD_E_LOCATION],
      [locator(conn, 'IFX_FILE', null, ''), lld.LLD_E_LOCATION],
      [locator(conn, 'IFX_BLOB', null, path('x')), lld.LLD_E_LOCATION],
    ];
    for (const [row, code] of cases) {
      expectFailure(lld.lld_create(conn, row, error), code);
      expectFailure(lld.lld_open(conn, row, lld.LLD_RDONLY, error), code);
      expectFailure(lld.lld_delete(conn, row, error), code);
      expectFailure(lld.lld_copy(conn, row, good, error), code);
      expectFailure(lld.lld_copy(conn, good, row, error), code);
    }
    expect([contents(conn, good), readdirSync(scene.folder)]).toEqual(['kept', []]);
  });

  rule('a pointer that is not a handle names no object', (conn) => {
    const datum = mi.mi_zalloc(lld.lld_lob_t.size);
    lld.lld_lob_t.at(datum).type = lld.LLD_BLOB;
    expectFailure(
      lld.lld_open(conn, locator(conn, 'IFX_BLOB', datum), lld.LLD_RDONLY, error),
      lld.LLD_E_NOTEXIST,
    );
  });

  rule('a directory is not an object', (conn) => {
    mkdirSync(path('box'));
    expectFailure(lld.lld_open(conn, file(conn, 'box'), lld.LLD_RDONLY, error), lld.LLD_E_ERRNO);
    expectFailure(lld.lld_delete(conn, file(conn, 'box'), error), lld.LLD_E_ERRNO);
    expectFailure(
      lld.lld_copy(conn, holding(conn, 'IFX_BLOB', 'a'), file(conn, 'box'), error),
      lld.LLD_E_ERRNO,
    );
    expect(readdirSync(scene.folder)).toEqual(['box']);
  });

  rule("lld_create accepts an empty object of the caller's own making", (conn) => {
    const row = limited(conn, 8n);
    expect(lld.lld_create(conn, row, error)).toBe(row);
  });

  rule('a handled exception is LLD_E_EXCEPTION, and the copy that it stops changes nothing', (conn) => {
    const row = lld.lld_copy(conn, holding(conn, 'IFX_BLOB', 'kept'), limited(conn, 100_000n));
    const source = holding(conn, 'IFX_BLOB', 'x'.repeat(100_001));
    const states = handleErrors(conn);
    expectFailure(lld.lld_copy(conn, source, row, error), lld.LLD_E_EXCEPTION);
    expect([states.length, contents(conn, row)]).toEqual([1, 'kept']);
  });

  rule('a locator may come from a query, in text or in binary', (conn) => {
    for (const mode of [mi.MI_QUERY_NORMAL, mi.MI_QUERY_BINARY]) {
      const row = mi.ref<Row>();
      const sql = `SELECT lld_fromclient('${fileWith('in', 'found')}', "ROW('IFX_CLOB', NULL, NULL)"::lld_locator) FROM sysmaster:sysdual`;
      mi.mi_exec(conn, sql, mode);
      mi.mi_get_result(conn);
      mi.mi_value(mi.mi_next_row(conn), 0, row);
      expect(contents(conn, row.value)).toBe('found');
      mi.mi_query_finish(conn);
    }
  });
});

describe('files', () => {
  test('a copy onto a file goes through a link, and keeps its permissions', () => {
    chmodSync(fileWith('real', 'old'), 0o640);
    symlinkSync(path('real'), path('link'));
    inClient((conn) => lld.lld_to_client(conn, holding(conn, 'IFX_CLOB', 'new'), path('link')));
    expect([fileText('real'), statSync(path('real')).mode & 0o777]).toEqual(['new', 0o640]);
    expect(lstatSync(path('link')).isSymbolicLink()).toBe(true);
  });

  test('an unhandled error in the middle of a copy leaves no file, and spoils none', () => {
    const { db, server } = scene;
    const clob = `lld_fromclient(?, "ROW('IFX_CLOB', NULL, NULL)"::lld_locator)`;
    db.exec(`CREATE TABLE t (l lld_locator)`);
    db.exec(`INSERT INTO t VALUES (${clob})`, [fileWith('old', 'kept')]);
    const writer = server.connect();
    writer.exec('BEGIN WORK');
    writer.rows('SELECT lld_fromclient(?, l) FROM t', [path('old')]);
    for (const name of ['old', 'new'])
      expect(() => db.rows('SELECT lld_toclient(l, ?) FROM t', [path(name)])).toThrow(
        expect.objectContaining({ sqlcode: -9810 }),
      );
    expect([readdirSync(scene.folder), fileText('old')]).toEqual([['old'], 'kept']);
  });

  test("in a routine, a path may name a setting of the server's", () => {
    inRoutine((conn) => lld.lld_create(conn, locator(conn, 'IFX_FILE', null, '$SHELF/made')));
    expect(existsSync(path('made'))).toBe(true);
  });
});

describe.each(PROTOCOLS)('an open %s', (protocol) => {
  test('outlasts its statement, and belongs to its session', () => {
    let io: IO = null;
    inRoutine((conn) => (io = lld.lld_open(conn, holding(conn, protocol, 'mine'), lld.LLD_RDONLY)));
    inRoutine(
      (conn) => expectFailure(lld.lld_close(conn, io, error), lld.LLD_E_LLDIO),
      scene.server.connect(),
    );
    inRoutine((conn) => expect(read(conn, io, 9)).toBe('mine'));
  });
});

test('a smart large object that is left open is a finding, and one that is closed is not', () => {
  inRoutine((conn) => lld.lld_copy(conn, holding(conn, 'IFX_BLOB', 'a'), unmade(conn, 'IFX_CLOB')));
  expect(scene.server.findings()).toEqual([]);
  inRoutine((conn) => lld.lld_open(conn, holding(conn, 'IFX_BLOB', 'a'), lld.LLD_RDONLY));
  expect(scene.server.findings()).toMatchObject([{ kind: 'large-object-open' }]);
});
