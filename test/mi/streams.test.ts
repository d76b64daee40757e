import * as fs from 'node:fs';
import { constants as os, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Datetime, Decimal, Interval } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import {
  MI_ERROR,
  MI_FALSE,
  MI_OK,
  MI_STREAM_EBADARG,
  MI_STREAM_EEOF,
  MI_STREAM_ENIMPL,
  MI_TRUE,
  ref,
  type MI_STREAM,
  type Ref,
} from 'datablade-sdk/mi';
import { failure } from '../support';
import { failureInRoutine, inRoutine, routineHost } from './support';

type Stream = MI_STREAM | null;

let folder: string;
let path: string;

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'mi-streams-'));
  path = join(folder, 'digits');
  fs.writeFileSync(path, '0123456789');
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

const blank = (size = 500) => mi.mi_stream_open_str(null, new Uint8Array(size), size);
const write = (stream: Stream, text: string) => mi.mi_stream_write(stream, Buffer.from(text), text.length);

function read(stream: Stream, count: number): string | number {
  const buffer = Buffer.alloc(count);
  const status = mi.mi_stream_read(stream, buffer, count);
  return status < 0 ? status : buffer.toString('utf8', 0, status);
}

describe.each<[string, () => Stream]>([
  ['file', () => mi.mi_stream_open_fio(null, path, fs.constants.O_RDWR, 0)],
  ['string', () => mi.mi_stream_open_str(null, '0123456789 and more', 10)],
  ['varying-length', () => mi.mi_stream_open_mi_lvarchar(null, mi.mi_string_to_lvarchar('0123456789'))],
])('a %s stream', (_, open) => {
  test('reads stop short at the end, and then give MI_STREAM_EEOF', () => {
    inRoutine(() => {
      const stream = open();
      expect([read(stream, 8), read(stream, 0), mi.mi_stream_eof(stream)]).toEqual([
        '01234567',
        '',
        MI_FALSE,
      ]);
      expect([read(stream, 8), mi.mi_stream_eof(stream), read(stream, 8)]).toEqual([
        '89',
        MI_TRUE,
        MI_STREAM_EEOF,
      ]);
      expect([mi.mi_stream_setpos(stream, 9n), mi.mi_stream_eof(stream)]).toEqual([MI_OK, MI_FALSE]);
      expect(mi.mi_stream_close(stream)).toBe(MI_OK);
    });
  });

  test('a seek counts from the start, the position or the end', () => {
    inRoutine(() => {
      const stream = open();
      const [position, length] = [ref<bigint>(), ref<bigint>()];
      expect([mi.mi_stream_seek(stream, 2n, mi.MI_LO_SEEK_SET), write(stream, 'x')]).toEqual([MI_OK, 1]);
      mi.mi_stream_seek(stream, -2n, mi.MI_LO_SEEK_CUR);
      expect([read(stream, 3), mi.mi_stream_tell(stream)]).toEqual(['1x3', 4n]);
      mi.mi_stream_seek(stream, -1n, mi.MI_LO_SEEK_END);
      expect([mi.mi_stream_getpos(stream, position), mi.mi_stream_length(stream, length)]).toEqual([
        MI_OK,
        MI_OK,
      ]);
      expect([position.value, length.value]).toEqual([9n, 10n]);
    });
  });

  test('a bad argument is a status, which mi_stream_get_error gives once', () => {
    inRoutine(() => {
      const stream = open();
      expect([
        mi.mi_stream_setpos(stream, 11n),
        mi.mi_stream_setpos(stream, null),
        mi.mi_stream_seek(stream, -1n, mi.MI_LO_SEEK_SET),
        mi.mi_stream_read(stream, null, 1),
        mi.mi_stream_write(stream, new Uint8Array(1), -1),
        mi.mi_stream_getpos(stream, null),
        mi.mi_stream_length(stream, null),
      ]).toEqual(Array(7).fill(MI_STREAM_EBADARG));
      expect([mi.mi_stream_seek(stream, 0n, 9), read(stream, 1)]).toEqual([mi.MI_STREAM_EWHENCE, '0']);
      expect([mi.mi_stream_get_error(stream), mi.mi_stream_get_error(stream)]).toEqual([
        mi.MI_STREAM_EWHENCE,
        MI_OK,
      ]);
    });
  });

  test('it ends with its duration, or when it is closed', () => {
    const { run } = routineHost();
    const old = run(open);
    expect(failure(() => run(() => read(old, 1)))).toMatchObject({ kind: 'stale-handle' });
    const closeTwice = (stream: Stream) => [mi.mi_stream_close(stream), mi.mi_stream_close(stream)];
    expect(failure(() => run(() => closeTwice(open())))).toMatchObject({ kind: 'double-free' });
    const kept = run(() => (mi.mi_switch_mem_duration(mi.PER_SESSION), open()));
    expect(run(() => read(kept, 2))).toBe('01');
  });
});

describe('the predefined classes', () => {
  test('a string stream works on a copy, and cannot grow', () => {
    const original = Buffer.from('abc');
    inRoutine(() => {
      const stream = mi.mi_stream_open_str(null, original, 3);
      expect([write(stream, 'wxyz'), write(stream, 'z')]).toEqual([3, MI_STREAM_EEOF]);
      expect(mi.mi_stream_seek(stream, 1n, mi.MI_LO_SEEK_END)).toBe(MI_STREAM_EBADARG);
    });
    expect(original.toString()).toBe('abc');
  });

  test('a varying-length stream writes to the data itself', () => {
    inRoutine(() => {
      const varying = mi.mi_string_to_lvarchar('abc');
      write(mi.mi_stream_open_mi_lvarchar(null, varying), 'X');
      expect(mi.mi_lvarchar_to_string(varying)).toBe('Xbc');
      expect(read(mi.mi_stream_open_mi_lvarchar(null, mi.mi_new_var(0)), 1)).toBe(MI_STREAM_EEOF);
    });
  });

  test('a file stream grows, and its failures are in mi_file_errno', () => {
    inRoutine(() => {
      const stream = mi.mi_stream_open_fio(null, path, fs.constants.O_WRONLY | fs.constants.O_APPEND, 0);
      expect([write(stream, 'ab'), read(stream, 1), mi.mi_file_errno()]).toEqual([
        2,
        mi.MI_STREAM_EFAIL,
        os.errno.EBADF,
      ]);
      expect([mi.mi_stream_open_fio(null, join(folder, 'none'), 0, 0), mi.mi_file_errno()]).toEqual([
        null,
        os.errno.ENOENT,
      ]);
    });
    expect(fs.readFileSync(path, 'utf8')).toBe('0123456789ab');
  });

  test('a descriptor can be opened again on something else', () => {
    inRoutine(() => {
      const stream = mi.mi_stream_open_fio(null, path, 0, 0);
      read(stream, 4);
      expect(mi.mi_stream_open_str(stream, 'new', 3) === stream).toBe(true);
      expect(read(stream, 9)).toBe('new');
    });
  });

  test('opening with a bad argument gives null', () => {
    const streams = inRoutine(() => [
      mi.mi_stream_open_str(null, null, 1),
      mi.mi_stream_open_str(null, 'a', -1),
      mi.mi_stream_open_str(null, 'a', 3),
      mi.mi_stream_open_mi_lvarchar(null, null),
      mi.mi_stream_init(null, 1, null),
    ]);
    expect(streams).toEqual(Array(5).fill(null));
  });

  test('a NULL stream is a bad argument', () => {
    inRoutine(() => {
      const uses = [
        mi.mi_stream_close,
        mi.mi_stream_eof,
        mi.mi_stream_set_eof,
        mi.mi_stream_clear_eof,
        mi.mi_stream_get_error,
      ];
      expect([...uses.map((use) => use(null)), mi.mi_stream_set_error(null, 1), read(null, 1)]).toEqual(
        Array(7).fill(MI_STREAM_EBADARG),
      );
      expect([mi.mi_stream_tell(null), mi.mi_stream_get_dataptr(null)]).toEqual([null, null]);
    });
  });
});

describe("a user's class", () => {
  const queueOf = (stream: MI_STREAM) => mi.mi_stream_get_dataptr(stream) as number[];
  /** A queue that moves one byte at a time. */
  const QUEUE: mi.mi_stream_operations = {
    write: (stream, buffer) => (queueOf(stream).push(buffer.getUint8()), 1),
    read(stream, buffer) {
      const byte = queueOf(stream).shift();
      if (byte === undefined) return MI_STREAM_EEOF;
      buffer.setUint8(0, byte);
      return 1;
    },
    close: (stream) => (queueOf(stream).length === 0 ? MI_OK : MI_ERROR),
  };

  test('typed values pass through it whole, however little it moves at once', () => {
    inRoutine(() => {
      const queue: number[] = [];
      const stream = mi.mi_stream_init(QUEUE, queue, null);
      const value = ref<number>();
      expect([mi.mi_streamwrite_integer(stream, 0x01020304), [...queue]]).toEqual([4, [1, 2, 3, 4]]);
      expect(mi.mi_stream_close(stream)).toBe(MI_ERROR);
      expect([mi.mi_streamread_integer(stream, value), value.value]).toEqual([4, 0x01020304]);
      expect(mi.mi_stream_close(stream)).toBe(MI_OK);
    });
  });

  test('each operation gets its arguments, and gives the result', () => {
    const seek = jest.fn((_: MI_STREAM, offset: bigint, whence: number) => Number(offset) + whence);
    const operations: mi.mi_stream_operations = {
      seek,
      tell: () => 5n,
      setpos: (_, position) => (position === 6n ? MI_OK : MI_ERROR),
      getpos: (_, position) => ((position.value = 7n), MI_OK),
      length: (_, length) => ((length.value = 8n), MI_OK),
    };
    inRoutine(() => {
      const stream = mi.mi_stream_init(operations, null, null);
      const [position, length] = [ref<bigint>(), ref<bigint>()];
      mi.mi_stream_getpos(stream, position);
      mi.mi_stream_length(stream, length);
      expect([
        mi.mi_stream_seek(stream, 2n, 2),
        mi.mi_stream_tell(stream),
        mi.mi_stream_setpos(stream, 6n),
      ]).toEqual([4, 5n, MI_OK]);
      expect([position.value, length.value]).toEqual([7n, 8n]);
    });
  });

  test('an operation that it lacks is MI_STREAM_ENIMPL', () => {
    inRoutine(() => {
      const stream = mi.mi_stream_init({}, null, null);
      expect([mi.mi_stream_tell(stream), mi.mi_stream_get_error(stream)]).toEqual([null, MI_STREAM_ENIMPL]);
      expect([
        read(stream, 1),
        write(stream, 'a'),
        mi.mi_stream_seek(stream, 0n, 0),
        mi.mi_stream_setpos(stream, 0n),
        mi.mi_stream_getpos(stream, ref()),
        mi.mi_stream_length(stream, ref()),
        mi.mi_streamread_date(stream, ref()),
        mi.mi_streamwrite_date(stream, 1),
        mi.mi_stream_close(stream),
      ]).toEqual(Array(9).fill(MI_STREAM_ENIMPL));
    });
  });

  test('its end and its error are marks that can be set', () => {
    inRoutine(() => {
      const stream = mi.mi_stream_init(QUEUE, [], null);
      expect([mi.mi_stream_eof(stream), read(stream, 1), mi.mi_stream_eof(stream)]).toEqual([
        MI_FALSE,
        MI_STREAM_EEOF,
        MI_TRUE,
      ]);
      expect([mi.mi_stream_clear_eof(stream), mi.mi_stream_eof(stream)]).toEqual([MI_TRUE, MI_FALSE]);
      expect([mi.mi_stream_set_eof(stream), mi.mi_stream_eof(stream)]).toEqual([MI_TRUE, MI_TRUE]);
      expect([mi.mi_stream_set_error(stream, -5), mi.mi_stream_get_error(stream)]).toEqual([MI_TRUE, -5]);
    });
  });

  test('closing does not free a descriptor that was passed to mi_stream_init', () => {
    inRoutine(() => {
      const stream = mi.mi_stream_init(QUEUE, [], blank());
      expect([mi.mi_stream_close(stream), read(stream, 1)]).toEqual([MI_OK, MI_STREAM_EBADARG]);
      expect(read(mi.mi_stream_init(QUEUE, [65], stream), 1)).toBe('A');
    });
  });

  test('an exception in an operation ends the routine', () => {
    const operations = { read: () => mi.mi_db_error_raise(null, mi.MI_EXCEPTION, 'no tape') };
    const error = failureInRoutine(() =>
      mi.mi_streamread_integer(mi.mi_stream_init(operations, null, null), ref()),
    );
    expect(error.sqlstate).toBe('U0001');
  });

  test('one that takes nothing cannot hang a typed write', () => {
    expect(
      inRoutine(() => mi.mi_streamwrite_integer(mi.mi_stream_init({ write: () => 0 }, null, null), 1)),
    ).toBe(MI_STREAM_EEOF);
  });
});

describe('typed values', () => {
  type Write<T> = (stream: Stream, value: T) => number;
  type Read<T> = (stream: Stream, value: Ref<T> | null) => number;

  /** What is read back. Both functions have to return the number of bytes that they passed. */
  function roundTrip<T>(put: Write<T>, get: Read<T>, value: T): T {
    const stream = blank();
    const box = ref<T>();
    const written = put(stream, value);
    expect(BigInt(written)).toBe(mi.mi_stream_tell(stream));
    mi.mi_stream_setpos(stream, 0n);
    expect(get(stream, box)).toBe(written);
    return box.value;
  }

  function describeScalar<T>(name: string, put: Write<T>, get: Read<T>, values: T[]): void {
    test.each(values)(`the ${name} %s is read as it was written`, (value) => {
      expect(String(inRoutine(() => roundTrip(put, get, value)))).toBe(String(value));
    });

    test(`a ${name} needs a stream, a value, a box and room`, () => {
      inRoutine(() => {
        const bad = [put(null, values[0]), put(blank(), {} as T), get(null, ref()), get(blank(), null)];
        expect(bad).toEqual(Array(4).fill(MI_STREAM_EBADARG));
        expect([put(blank(0), values[0]), get(blank(0), ref())]).toEqual([MI_STREAM_EEOF, MI_STREAM_EEOF]);
      });
    });
  }

  describeScalar('boolean', mi.mi_streamwrite_boolean, mi.mi_streamread_boolean, [MI_TRUE, MI_FALSE]);
  describeScalar('smallint', mi.mi_streamwrite_smallint, mi.mi_streamread_smallint, [-32767, 258]);
  describeScalar('integer', mi.mi_streamwrite_integer, mi.mi_streamread_integer, [-2147483647, 7]);
  describeScalar('date', mi.mi_streamwrite_date, mi.mi_streamread_date, [45000, -1]);
  describeScalar('int8', mi.mi_streamwrite_int8, mi.mi_streamread_int8, [2n ** 63n - 1n, -(2n ** 40n), null]);
  describeScalar('real', mi.mi_streamwrite_real, mi.mi_streamread_real, [-1.5]);
  describeScalar('double', mi.mi_streamwrite_double, mi.mi_streamread_double, [0.1, -1e300]);
  describeScalar('decimal', mi.mi_streamwrite_decimal, mi.mi_streamread_decimal, [
    new Decimal('-1234567890123456789012.0123456789'),
  ]);
  describeScalar('money', mi.mi_streamwrite_money, mi.mi_streamread_money, [new Decimal('19.99'), null]);
  describeScalar('datetime', mi.mi_streamwrite_datetime, mi.mi_streamread_datetime, [
    Datetime.parse('2024-03-09 07:05:02.123', 'year to fraction(3)'),
  ]);
  describeScalar('interval', mi.mi_streamwrite_interval, mi.mi_streamread_interval, [
    Interval.parse('-123 04:05', 'day(3) to minute'),
  ]);
  describeScalar<string>('string', mi.mi_streamwrite_string, mi.mi_streamread_string, ['', 'naïve']);

  test('numbers are written with the high byte first, whatever the machine', () => {
    const expected = Buffer.alloc(14);
    expected.writeDoubleBE(0.1, expected.writeFloatBE(1.5, expected.writeInt16BE(-2)));
    inRoutine(() => {
      const stream = mi.mi_stream_open_fio(null, path, fs.constants.O_WRONLY, 0);
      mi.mi_streamwrite_smallint(stream, -2);
      mi.mi_streamwrite_real(stream, 1.5);
      mi.mi_streamwrite_double(stream, 0.1);
    });
    expect(fs.readFileSync(path)).toEqual(expected);
  });

  test('a number that its type cannot hold is a bad argument', () => {
    const statuses = inRoutine(() => [
      mi.mi_streamwrite_smallint(blank(), 40000),
      mi.mi_streamwrite_integer(blank(), 1.5),
      mi.mi_streamwrite_int8(blank(), 2n ** 63n),
    ]);
    expect(statuses).toEqual(Array(3).fill(MI_STREAM_EBADARG));
  });

  test("a string is written in the client's code set", () => {
    inRoutine(
      () => {
        mi.mi_streamwrite_string(mi.mi_stream_open_fio(null, path, mi.MI_O_TRUNC, 0), 'é');
        expect(roundTrip<string>(mi.mi_streamwrite_string, mi.mi_streamread_string, 'é')).toBe('é');
      },
      '',
      { env: { CLIENT_LOCALE: 'en_US.819' } },
    );
    expect([...fs.readFileSync(path)]).toEqual([0, 0, 0, 1, 0xe9]);
  });

  test('varying-length data keeps its zero bytes', () => {
    inRoutine(() => {
      const copy = roundTrip(
        mi.mi_streamwrite_lvarchar,
        mi.mi_streamread_lvarchar,
        mi.mi_string_to_lvarchar('a\0b'),
      );
      expect(mi.mi_lvarchar_to_string(copy)).toBe('a\0b');
      expect(mi.mi_streamwrite_lvarchar(blank(), null)).toBe(MI_STREAM_EBADARG);
    });
  });

  test('a value that is cut short is the end of the stream, and leaves the box alone', () => {
    const box = ref('untouched');
    expect(inRoutine(() => mi.mi_streamread_string(mi.mi_stream_open_fio(null, path, 0, 0), box))).toBe(
      MI_STREAM_EEOF,
    );
    expect(box.value).toBe('untouched');
  });

  test('bytes that are not a value of the type are MI_ERROR', () => {
    // For a DATETIME, these are a qualifier that cannot be and a value that is not NULL.
    const junk = () => mi.mi_stream_open_str(null, Uint8Array.of(0xee, 0xee, ...new Uint8Array(22)), 24);
    const reads = [
      mi.mi_streamread_datetime,
      mi.mi_streamread_row,
      mi.mi_streamread_collection,
      mi.mi_streamread_lvarchar,
    ];
    expect(inRoutine(() => reads.map((get) => get(junk(), ref<never>())))).toEqual(Array(4).fill(MI_ERROR));
  });

  describe('rows and collections', () => {
    const copy =
      <T>(put: Write<T>, get: Read<T>) =>
      (value: T) =>
        roundTrip(put, get, value);
    const library = {
      copy_row: copy<mi.MI_ROW>(mi.mi_streamwrite_row, mi.mi_streamread_row),
      copy_collection: copy<mi.MI_COLLECTION>(mi.mi_streamwrite_collection, mi.mi_streamread_collection),
    };

    test.each([
      ['copy_row', 'visit', "ROW('Ada', NULL, MDY(3, 9, 2024), 't', 12.5)"],
      [
        'copy_row',
        'ROW(a CHAR(4), b SET(INT NOT NULL), c ROW(d BIGINT, e SMALLFLOAT))',
        "ROW('ab', SET{1, 2}, ROW(9, 0.5))",
      ],
      [
        'copy_row',
        'ROW(a DATETIME HOUR TO MINUTE, b INTERVAL DAY(3) TO DAY)',
        'ROW(DATETIME(10:30) HOUR TO MINUTE, 5 UNITS DAY)',
      ],
      ['copy_collection', 'LIST(VARCHAR(9) NOT NULL)', "LIST{'b', '', 'a'}"],
      ['copy_collection', 'MULTISET(ROW(n SMALLINT) NOT NULL)', 'MULTISET{ROW(1), ROW(1)}'],
      ['copy_collection', 'SET(FLOAT NOT NULL)', 'SET{}'],
    ])('%s keeps a value of type %s', (name, type, literal) => {
      const { db } = routineHost(
        `CREATE ROW TYPE visit (who LVARCHAR, room INT, day DATE, paid BOOLEAN, cost DECIMAL(6,2));
         CREATE FUNCTION ${name}(v ${type}) RETURNING ${type} EXTERNAL NAME 'copy.bld' LANGUAGE C;
         CREATE TABLE t (v ${type});
         INSERT INTO t VALUES (${literal}::${type})`,
        { libraries: { 'copy.bld': library } },
      );
      expect(db.value(`SELECT ${name}(v) FROM t`)).toEqual(db.value('SELECT v FROM t'));
    });

    test("a query's row keeps its names, and a distinct type", () => {
      const script =
        'CREATE DISTINCT TYPE floor AS INT; CREATE TABLE t (n floor); INSERT INTO t VALUES (3::floor)';
      inRoutine((conn) => {
        mi.mi_exec(conn, "SELECT n, 'x' || 'y' FROM t", mi.MI_QUERY_BINARY);
        mi.mi_get_result(conn);
        const row = library.copy_row(mi.mi_next_row(conn)!);
        const [number, text] = [ref<number>(), ref<mi.mi_lvarchar>()];
        mi.mi_value_by_name(row, 'n', number);
        mi.mi_value(row, 1, text);
        expect([number.value, mi.mi_lvarchar_to_string(text.value)]).toEqual([3, 'xy']);
      }, script);
    });

    test('NULL is a bad argument', () => {
      expect(
        inRoutine(() => [mi.mi_streamwrite_row(blank(), null), mi.mi_streamwrite_collection(blank(), null)]),
      ).toEqual([MI_STREAM_EBADARG, MI_STREAM_EBADARG]);
    });
  });
});

describe('large objects in a stream', () => {
  const contents = Uint8Array.from({ length: 70_000 }, (_, i) => i % 251);
  const total = 4 + contents.length;

  /** A stream at the start of an object's form, less its last `missing` bytes. */
  function holding(handle: mi.MI_LO_HANDLE, missing = 0): Stream {
    const [stream, bytes] = [blank(total), new Uint8Array(total)];
    expect(mi.mi_streamwrite_lo(stream, handle)).toBe(total);
    mi.mi_stream_setpos(stream, 0n);
    mi.mi_stream_read(stream, bytes, total);
    return mi.mi_stream_open_str(null, bytes, total - missing);
  }

  test('an object that is written and read back is a new one with the same bytes', () => {
    const { db, run } = routineHost();
    const original = db.createLargeObject(contents);
    const copy = run(() => {
      const handle = ref<mi.Pointer>();
      expect(mi.mi_streamread_lo(holding(original), handle)).toBe(total);
      expect(mi.mi_lo_ptr_cmp(null, original, handle.value)).toBe(1);
      return handle.value.getBytes();
    });
    expect(Buffer.compare(db.readLargeObject(copy), contents)).toBe(0);
  });

  test('a read into an open object appends, and adds nothing if the stream ends early', () => {
    const { db, run } = routineHost();
    const [original, target] = [db.createLargeObject(contents), db.createLargeObject('ab')];
    run(() => {
      const fd = mi.mi_lo_open(null, target, mi.MI_LO_RDWR);
      expect(mi.mi_streamread_lo_by_lofd(holding(original, 1), fd)).toBe(MI_STREAM_EEOF);
      expect(mi.mi_streamread_lo_by_lofd(holding(original), fd)).toBe(total);
    });
    expect(Buffer.compare(db.readLargeObject(target), Buffer.concat([Buffer.from('ab'), contents]))).toBe(0);
  });

  test('a short stream gives MI_STREAM_EEOF and no handle, and a bad argument MI_STREAM_EBADARG', () => {
    const { db, run } = routineHost();
    const original = db.createLargeObject(contents);
    run(() => {
      const handle = ref<mi.Pointer>();
      expect([mi.mi_streamread_lo(holding(original, 1), handle), handle.value === null]).toEqual([
        MI_STREAM_EEOF,
        true,
      ]);
      expect(mi.mi_streamwrite_lo(blank(), original)).toBe(MI_STREAM_EEOF);
      expect([
        mi.mi_streamread_lo(blank(), null),
        mi.mi_streamread_lo_by_lofd(blank(), 7),
        mi.mi_streamwrite_lo(blank(), new Uint8Array(mi.MI_LO_SIZE)),
      ]).toEqual(Array(3).fill(MI_STREAM_EBADARG));
    });
  });
});
