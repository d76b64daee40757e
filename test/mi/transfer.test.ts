import { createServer, Datetime, Decimal, Interval } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { ref, type DataBuffer, type mi_lvarchar, type Pointer, type Ref } from 'datablade-sdk/mi';
import fc from 'fast-check';
import { endianness } from 'node:os';
import { connect } from '../support';
import { failureInRoutine, inRoutine } from './support';

type Put<T> = (buffer: DataBuffer, value: T) => Pointer;
type Get<T> = (buffer: DataBuffer, value: Ref<T>) => Pointer;

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');

/** The bytes from the start of a buffer to the pointer that a function returns. */
function wire<T>(put: Put<T>, value: T): string {
  const buffer = new Uint8Array(40);
  return hex(buffer.subarray(0, buffer.length - inRoutine(() => put(buffer, value)).byteLength));
}

describe('the wire is big-endian', () => {
  const digits = (pairs: number[]) => hex(Uint8Array.from(pairs)).padEnd(32, '0');

  test('for plain numbers', () => {
    expect(wire(mi.mi_put_smallint, -2)).toBe('fffe');
    expect(wire(mi.mi_put_integer, 0x01020304)).toBe('01020304');
    expect(wire(mi.mi_put_integer, 0xfffffffe)).toBe('fffffffe');
    expect(wire(mi.mi_put_date, 258)).toBe('00000102');
    expect(wire(mi.mi_put_bigint, 0x0102030405060708n)).toBe('0102030405060708');
    expect(wire(mi.mi_put_real, 1)).toBe('3f800000');
    expect(wire(mi.mi_put_double_precision, -2)).toBe('c000000000000000');
  });

  test('for each member of a structure', () => {
    expect(wire(mi.mi_put_int8, -0x0100000002n)).toBe('0000000200000001ffff0000');
    expect(wire(mi.mi_put_decimal, new Decimal('123.456'))).toBe(`000200010004${digits([1, 23, 45, 60])}`);
    expect(wire(mi.mi_put_money, new Decimal('-0.0005'))).toBe(`ffff00000001${digits([5])}`);
    expect(wire(mi.mi_put_datetime, Datetime.parse('2024-02-29 21:05:07'))).toBe(
      `0e0a000700010007${digits([20, 24, 2, 29, 21, 5, 7])}`,
    );
    expect(wire(mi.mi_put_interval, Interval.parse('-123:45', 'hour(3) to minute'))).toBe(
      `0568000400000003${digits([1, 23, 45])}`,
    );
  });

  test('and mi_fix_* turn a number to that order and back', () => {
    const fixed = inRoutine(() => [mi.mi_fix_integer(0x010203f4), mi.mi_fix_smallint(0x01f2)]);
    expect(fixed).toEqual(endianness() === 'LE' ? [0xf4030201, 0xf201] : [0x010203f4, 0x01f2]);
    expect(inRoutine(() => [mi.mi_fix_integer(fixed[0]), mi.mi_fix_smallint(fixed[1])])).toEqual([
      0x010203f4, 0x01f2,
    ]);
  });
});

describe('put then get gives the value back, at any alignment', () => {
  function roundTrip<T>(name: string, put: Put<T>, get: Get<T>, values: fc.Arbitrary<T>): void {
    const shown = (value: T) => (value instanceof Decimal ? value.toFixed() : value);
    test(name, () =>
      inRoutine(() =>
        fc.assert(
          fc.property(values, fc.nat(7), (value, offset) => {
            const start = mi.mi_alloc(32).add(offset);
            const box = ref<T>();
            const end = put(start, value);
            expect(get(start, box).byteLength).toBe(end.byteLength);
            expect(shown(box.value)).toEqual(shown(value));
          }),
          { seed: 1410, numRuns: 200 },
        ),
      ),
    );
  }

  const wide = fc.bigInt(1n - 2n ** 63n, 2n ** 63n - 1n);
  const decimals = fc
    .tuple(fc.bigInt(-(10n ** 30n), 10n ** 30n), fc.integer({ min: -90, max: 90 }))
    .map(([digits, exponent]) => new Decimal(`${digits}e${exponent}`));
  const datetimes = fc
    .tuple(
      fc.date({ min: new Date('0001-01-01Z'), max: new Date('9999-12-31Z'), noInvalidDate: true }),
      fc.constantFrom<[number, number, string]>(
        [0, 23, 'year to fraction(3)'],
        [0, 7, 'year to month'],
        [5, 13, 'month to hour'],
        [11, 19, 'hour to second'],
        [19, 21, 'fraction to fraction(1)'],
      ),
    )
    .map(([date, [from, to, qualifier]]) =>
      Datetime.parse(date.toISOString().replace('T', ' ').slice(from, to), qualifier),
    );
  const intervals = fc
    .tuple(
      fc.integer({ min: -999_999_999, max: 999_999_999 }),
      fc.constantFrom(
        ['-11', 'year(9) to month'],
        ['', 'month(9) to month'],
        [' 23:59:58.00001', 'day(9) to fraction(5)'],
        [':07', 'minute(9) to second'],
      ),
    )
    .map(([first, [rest, qualifier]]) => Interval.parse(`${first}${rest}`, qualifier));

  roundTrip<number>(
    'smallint',
    mi.mi_put_smallint,
    mi.mi_get_smallint,
    fc.integer({ min: -32768, max: 32767 }),
  );
  roundTrip<number>('integer', mi.mi_put_integer, mi.mi_get_integer, fc.integer());
  roundTrip<number>('date', mi.mi_put_date, mi.mi_get_date, fc.integer());
  roundTrip<number>('real', mi.mi_put_real, mi.mi_get_real, fc.float());
  roundTrip<number>('double', mi.mi_put_double_precision, mi.mi_get_double_precision, fc.double());
  roundTrip<bigint>('bigint', mi.mi_put_bigint, mi.mi_get_bigint, wide);
  roundTrip('int8', mi.mi_put_int8, mi.mi_get_int8, fc.option(wide));
  roundTrip('decimal', mi.mi_put_decimal, mi.mi_get_decimal, fc.option(decimals));
  roundTrip('money', mi.mi_put_money, mi.mi_get_money, fc.option(decimals));
  roundTrip<Datetime | null>('datetime', mi.mi_put_datetime, mi.mi_get_datetime, fc.option(datetimes));
  roundTrip<Interval | null>('interval', mi.mi_put_interval, mi.mi_get_interval, fc.option(intervals));

  test('bytes and large-object handles go as they are', () => {
    const data = Uint8Array.from({ length: 72 }, (_, i) => i + 1);
    const [buffer, bytes, handle] = [new Uint8Array(75), new Uint8Array(3), new Uint8Array(72)];
    const left = inRoutine(() => [
      mi.mi_put_lo_handle(mi.mi_put_bytes(buffer, data, 3), data).byteLength,
      mi.mi_get_lo_handle(mi.mi_get_bytes(buffer, bytes, 3), handle).byteLength,
    ]);
    expect([left, hex(bytes), hex(handle)]).toEqual([[0, 0], '010203', hex(data)]);
  });

  test('a DATETIME in a buffer is copied even if its qualifier is impossible, but cannot be read', () => {
    const marker = new Uint8Array(Int16Array.of(0x2ee, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0).buffer);
    const [sent, received] = [new Uint8Array(24), new Uint8Array(24)];
    inRoutine(() => [mi.mi_put_datetime(sent, marker), mi.mi_get_datetime(sent, received)]);
    expect([hex(sent).slice(0, 12), hex(received)]).toEqual(['02ee00000001', hex(marker)]);
    expect(failureInRoutine(() => mi.mi_get_datetime(sent, ref())).sqlcode).toBe(-1268);
  });
});

describe('strings', () => {
  const LATIN_CLIENT = { env: { CLIENT_LOCALE: 'en_US.819' } };
  const LATIN_DATABASE = { env: { DB_LOCALE: 'en_US.819', CLIENT_LOCALE: 'en_US.utf8' } };

  function sent(text: string, count: number): string {
    const start = ref<Pointer>();
    const end = mi.mi_put_string(start, text, count);
    return hex(start.value.getBytes(0, start.value.byteLength - end.byteLength));
  }

  function received(bytes: string, count: number): [string, number] {
    const text = ref<string>();
    const end = mi.mi_get_string(Buffer.from(bytes, 'hex'), text, count);
    return [text.value, end.byteLength];
  }

  test('mi_put_string allocates the text in the client’s code set', () => {
    expect(inRoutine(() => sent('née!', 4))).toBe('6ec3a965');
    expect(inRoutine(() => sent('née!', 4), '', LATIN_CLIENT)).toBe('6ee965');
    expect(inRoutine(() => sent('née!', 3), '', LATIN_DATABASE)).toBe('6ec3a965');
  });

  test('mi_get_string converts from the client’s code set, and advances by the source bytes', () => {
    expect(inRoutine(() => received('6ee965ffff', 3), '', LATIN_CLIENT)).toEqual(['née', 2]);
    expect(inRoutine(() => received('6ec3a965ff', 4), '', LATIN_DATABASE)).toEqual(['née', 1]);
    expect(inRoutine(() => received('6e00ffff', 4), '', LATIN_DATABASE)).toEqual(['n', 0]);
  });

  test('the client’s code set is by default the database’s', () => {
    expect(inRoutine(() => sent('é', 1), '', { env: { DB_LOCALE: 'en_US.819' } })).toBe('e9');
  });

  test('a character that the other side lacks, or half of one, is -23103', () => {
    expect(failureInRoutine(() => sent('€', 3), '', LATIN_CLIENT).sqlcode).toBe(-23103);
    expect(failureInRoutine(() => received('e282ac', 3), '', LATIN_DATABASE).sqlcode).toBe(-23103);
    expect(failureInRoutine(() => received('c3a9', 1), '', LATIN_DATABASE).sqlcode).toBe(-23103);
  });

  test('a CLIENT_LOCALE that is no locale is refused', () => {
    expect(() => createServer({ env: { CLIENT_LOCALE: 'latin' } })).toThrow("CLIENT_LOCALE is 'latin'");
  });
});

describe('misuse', () => {
  afterEach(() => jest.restoreAllMocks());

  const kinds =
    'smallint|integer|date|bigint|real|double_precision|int8|decimal|money|datetime|interval|bytes|lo_handle|string';
  const family = Object.entries(mi).filter(([name]) =>
    new RegExp(`^mi_(get|put|fix)_(${kinds})$`).test(name),
  ) as [string, (...args: unknown[]) => unknown][];

  test.each(family)('%s is for routines only, and checks its arguments', (name, call) => {
    const buffer = name === 'mi_put_string' ? ref() : new Uint8Array(80);
    const stderr = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
    expect(call(name.includes('fix') ? 1 : buffer, null, 0)).toBeNull();
    expect(stderr).toHaveBeenCalledWith(expect.stringContaining('-7401'));
    expect(failureInRoutine(() => call(buffer, {}, 1)).sqlcode).toBe(-7420);
  });

  test('a NULL buffer is -7520', () => {
    expect(failureInRoutine(() => mi.mi_put_integer(null, 1)).sqlcode).toBe(-7520);
    expect(failureInRoutine(() => mi.mi_get_string(null, ref(), 1)).sqlcode).toBe(-7520);
  });

  test.each<[string, () => unknown]>([
    ['putting', () => mi.mi_put_integer(mi.mi_put_integer(mi.mi_alloc(7), 1), 2)],
    ['getting', () => mi.mi_get_decimal(mi.mi_alloc(21), ref())],
    ['a string', () => mi.mi_put_string(ref(), 'ab', 4)],
  ])('%s past the end is an overrun', (_, work) => {
    expect(failureInRoutine(work)).toMatchObject({ kind: 'overrun' });
  });
});

test('an opaque type goes to the wire and back through its SENDRECV casts', () => {
  const SIZE = 12;
  const library = {
    reading_in(text: mi_lvarchar): Pointer {
      const [sensor, level] = mi.mi_lvarchar_to_string(text).split(' ').map(Number);
      const reading = mi.mi_zalloc(SIZE);
      reading.setFloat64(0, level);
      reading.setInt32(8, sensor);
      return reading;
    },
    reading_out: (reading: Pointer) =>
      mi.mi_string_to_lvarchar(`${reading.getInt32(8)} ${reading.getFloat64(0)}`),
    reading_send(reading: Pointer): mi_lvarchar {
      const packet = mi.mi_new_var(SIZE);
      mi.mi_put_double_precision(
        mi.mi_put_integer(mi.mi_get_vardata(packet), reading.getInt32(8)),
        reading.getFloat64(0),
      );
      return packet;
    },
    reading_receive(packet: mi_lvarchar): Pointer {
      const [sensor, level] = [ref<number>(), ref<number>()];
      mi.mi_get_double_precision(mi.mi_get_integer(mi.mi_get_vardata(packet), sensor), level);
      const reading = mi.mi_zalloc(SIZE);
      reading.setFloat64(0, level.value);
      reading.setInt32(8, sensor.value);
      return reading;
    },
    packet_hex: (packet: mi_lvarchar) => mi.mi_string_to_lvarchar(hex(mi.mi_get_vardata(packet).getBytes())),
  };
  const routine = (name: string, from: string, to: string) =>
    `CREATE FUNCTION ${name}(v ${from}) RETURNING ${to} EXTERNAL NAME 'reading.bld' LANGUAGE C;`;
  const cast = (name: string, from: string, to: string) =>
    `${routine(name, from, to)} CREATE EXPLICIT CAST (${from} AS ${to} WITH ${name});`;
  const db = connect(
    `CREATE OPAQUE TYPE reading (INTERNALLENGTH = ${SIZE});
     ${cast('reading_in', 'lvarchar', 'reading')} ${cast('reading_out', 'reading', 'lvarchar')}
     ${cast('reading_send', 'reading', 'sendrecv')} ${cast('reading_receive', 'sendrecv', 'reading')}
     ${routine('packet_hex', 'sendrecv', 'lvarchar')}
     CREATE TABLE t (r reading); INSERT INTO t VALUES ('258 -2.5'::lvarchar::reading);`,
    { libraries: { 'reading.bld': library } },
  );

  expect(db.rows('SELECT packet_hex(r::sendrecv), r::sendrecv::reading::lvarchar FROM t')).toEqual([
    ['00000102c004000000000000', '258 -2.5'],
  ]);
});
