import { Decimal, type Datetime } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { routineHost } from '../support';

type Conn = mi.MI_CONNECTION | null;

const overload = (type: string, result: string): string =>
  `CREATE FUNCTION blend(a ${type}, b ${type}) RETURNING ${type}; RETURN ${result}; END FUNCTION;`;

const { run, server } = routineHost(
  `${overload('INT', 'a + b')} ${overload('FLOAT', 'a * b')} ${overload('MONEY', 'a - b')}
   CREATE OPAQUE TYPE grams (INTERNALLENGTH = 8);
   CREATE FUNCTION from_kilos(DECIMAL(8,3)) RETURNING grams EXTERNAL NAME 'scales.so' LANGUAGE C;
   CREATE CAST (DECIMAL(8,3) AS grams WITH from_kilos)`,
  {
    libraries: {
      'scales.so': {
        from_kilos(kilos: Decimal) {
          const grams = mi.mi_zalloc(8);
          grams.setInt32(0, kilos.times(1000).toNumber());
          return grams;
        },
      },
    },
  },
);
afterAll(() => server.close());

function inClient<T>(work: (conn: Conn) => T): T {
  const conn = mi.mi_open('test', null, null);
  const result = work(conn);
  mi.mi_close(conn);
  return result;
}

describe.each<[string, <T>(work: (conn: Conn) => T) => T]>([
  ['a routine', run],
  ['a client', inClient],
])('in %s', (_, within) => {
  test.each<[string, mi.MI_DATUM[], string]>([
    ['integer', [7, 2], '9'],
    ['float', [7, 0.5], '3.5'],
    ['money', [new Decimal('7.5'), new Decimal('2.25')], '5.25'],
  ])('the %s overload is found by signature or by type, and has one result', (type, args, expected) => {
    const seen = within((conn) => {
      const id = mi.mi_typestring_to_id(conn, type);
      return [
        mi.mi_routine_get(conn, 0, `function blend(${type}, ${type})`),
        mi.mi_routine_get_by_typeid(conn, mi.MI_FUNC, 'blend', null, 2, [id, id]),
      ].map((descriptor) => {
        const error = mi.ref<number>(mi.MI_ERROR);
        const result = mi.mi_routine_exec<number | Decimal>(conn, descriptor, error, ...args);
        return [result?.toString(), error.value, mi.mi_fp_nrets(mi.mi_fparam_get(conn, descriptor))];
      });
    });
    expect(seen).toEqual(Array(2).fill([expected, mi.MI_OK, 1]));
  });

  test("a user's cast from DECIMAL takes one argument, and gives an opaque value", () => {
    const seen = within((conn) => {
      const [from, to] = ['decimal', 'grams'].map((name) => mi.mi_typestring_to_id(conn, name));
      const descriptor = mi.mi_cast_get(conn, from, to, mi.ref());
      const grams = mi.mi_routine_exec<mi.Pointer>(conn, descriptor, mi.ref(), new Decimal('1.25'));
      return [mi.mi_fp_nargs(mi.mi_fparam_get(conn, descriptor)), grams?.getInt32(0)];
    });
    expect(seen).toEqual([1, 1250]);
  });

  test.each([
    ['char(6)', 'ab', 'ab    '],
    ['varchar(3)', 'abcdef', 'abc'],
    ['decimal(6,2)', '1.239', '1.24'],
    ['money(7,1)', '12.36', '12.4'],
    ['datetime hour to minute', '07:45', '07:45'],
    ['datetime year to fraction(2)', '2011-03-04 05:06:07.89', '2011-03-04 05:06:07.89'],
    ['interval day(3) to hour', '123 04', '123 04'],
  ])("a system cast to %s takes the measures of that type's descriptor", (type, text, expected) => {
    const seen = within((conn) => {
      const [from, to] = ['lvarchar', type].map((name) => mi.mi_typestring_to_typedesc(conn, name));
      const status = mi.ref<number>();
      const descriptor = mi.mi_cast_get(conn, mi.mi_typedesc_typeid(from), mi.mi_typedesc_typeid(to), status);
      const fparam = mi.mi_fparam_get(conn, descriptor);
      mi.mi_fp_setretlen(fparam, 0, mi.mi_type_maxlength(to));
      mi.mi_fp_setretprec(fparam, 0, mi.mi_type_precision(to));
      mi.mi_fp_setretscale(fparam, 0, mi.mi_type_scale(to));
      const result = mi.mi_routine_exec(
        conn,
        descriptor,
        mi.ref(),
        mi.mi_string_to_lvarchar(text),
        null,
        null,
      );
      return [
        status.value,
        type.includes('char')
          ? mi.mi_lvarchar_to_string(result as mi.mi_lvarchar)
          : (result as Decimal | Datetime).toString().trim(),
      ];
    });
    expect(seen).toEqual([mi.MI_SYSTEM_CAST, expected]);
  });

  test("a system cast's length and precision arguments are integers, whose precision is 0", () => {
    const seen = within((conn) => {
      const [from, to, integer] = ['decimal(7,2)', 'char(9)', 'integer'].map((name) =>
        mi.mi_typestring_to_typedesc(conn, name),
      );
      const fparam = mi.mi_fparam_get(conn, mi.mi_td_cast_get(conn, from, to, mi.ref()));
      return [0, 1, 2].map((position) => [
        mi.mi_typeid_equals(
          mi.mi_fp_argtype(fparam, position),
          mi.mi_typedesc_typeid(position ? integer : from),
        ),
        mi.mi_fp_argprec(fparam, position),
        mi.mi_fp_argscale(fparam, position),
      ]);
    });
    expect(seen).toEqual([
      [mi.MI_TRUE, 7, 2],
      [mi.MI_TRUE, 0, 0],
      [mi.MI_TRUE, 0, 0],
    ]);
  });
});
