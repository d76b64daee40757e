import { currentPool } from '../../mi/core/context';
import type { Handle } from '../../mi/core/handle';
import { allocate } from '../../mi/memory/allocation';
import type { Pointer } from '../../mi/memory/pointer';
import { INTEGER_LAYOUT, SMALLINT_LAYOUT } from '../../mi/numbers/layouts';
import { LOANS } from '../../server/memory/origin';
import { LAYOUTS, type Layout } from '../layouts';
import { setWord, sharing, wordAt, type Marshaller, type Marshallers } from './marshaller';
import { BYTE_SLOT } from './slots';

/** A type's layout, what C has in place of NULL if the layout has no room for one, and its names in C. */
type ValueType = readonly [layout: Layout, nothing: number | bigint | null, ...names: string[]];

const LEAST_INTEGER = -(2 ** 31);

const VALUE_TYPES: readonly ValueType[] = [
  [BYTE_SLOT, -1, 'mi_boolean', 'mi_char'],
  [SMALLINT_LAYOUT, -(2 ** 15), 'mi_smallint', 'int2'],
  [INTEGER_LAYOUT, LEAST_INTEGER, 'mi_integer', 'mint', 'int4', 'mi_date', 'MI_MULTIREP_SIZE'],
  [LAYOUTS.bigint, -(2n ** 63n), 'mi_bigint', 'bigint'],
  [LAYOUTS.smallfloat, NaN, 'mi_real', 'float'],
  [LAYOUTS.float, NaN, 'mi_double_precision', 'double'],
  [LAYOUTS.int8, null, 'mi_int8', 'ifx_int8_t'],
  [LAYOUTS.decimal, null, 'mi_decimal', 'mi_money', 'dec_t'],
  [LAYOUTS.datetime, null, 'mi_datetime', 'dtime_t'],
  [LAYOUTS.interval, null, 'mi_interval', 'intrvl_t'],
];

function pointersTo([layout, nothing, ...names]: ValueType): Marshallers {
  const read: Marshaller['read'] = (space, words, index) =>
    words.word(index) === 0 ? null : layout.read(space.pointerAt(words.word(index)));
  const write: Marshaller['write'] = (space, value) => {
    if (value === null) return 0;
    const pointer = allocate(layout.size, currentPool());
    layout.write(pointer, value as never);
    return space.wordOf(pointer);
  };
  // A call that fails leaves its box alone, and then C's variable keeps what it had.
  const store: Marshaller['store'] = (_, { value }, target) =>
    value !== undefined && layout.write(target, (value ?? nothing) as never);
  // A caller that has room for the value points to it, and one that passes NULL is given some.
  const storeIndirectly: Marshaller['store'] = (space, box, target) => {
    if (box.value === undefined) return;
    if (wordAt(target) === 0) setWord(target, space.wordOf(allocate(layout.size, currentPool())));
    store(space, box, space.pointerAt(wordAt(target)));
  };
  const readBox: Marshaller['read'] =
    layout === LAYOUTS.datetime || layout === LAYOUTS.interval
      ? // The caller has set the qualifier alone.
        (space, words, index) => ({
          value: undefined,
          qualifier: space.pointerAt(words.word(index)).getInt16(),
        })
      : (...args) => ({ value: read(...args) });
  return names.flatMap((name): Marshallers => [
    [`${name} *`, { read, write }],
    [`out ${name} *`, { read: () => ({ value: undefined }), store }],
    [`out ${name} **`, { read: () => ({ value: undefined }), store: storeIndirectly }],
    [`inout ${name} *`, { read: readBox, store }],
  ]);
}

function integer(bits: number): Marshaller {
  return {
    read: (_, words, index) => (words.integer(index) << (32 - bits)) >> (32 - bits),
    write: (_, value) => Number(value ?? LEAST_INTEGER),
  };
}

const ownedArrays = new WeakMap<Handle, Pointer>();

/** An array that lasts as long as the handle that it describes. Asking again gives the same one. */
const ownedSmallints: Marshaller['write'] = (space, values, args) => {
  if (!Array.isArray(values)) return 0;
  const owner = args[0] as Handle;
  const array =
    ownedArrays.get(owner) ?? allocate(2 * Math.max(values.length, 1), owner.contents, LOANS.descriptorPart);
  ownedArrays.set(owner, array);
  (values as number[]).forEach((value, i) => array.setInt16(2 * i, value));
  return space.wordOf(array);
};

export const VALUE_MARSHALLERS: Marshallers = [
  ['void', { write: () => 0 }],
  ...sharing(integer(32), 'mi_integer', 'mint', 'int4', 'mi_date', 'mi_funcid', 'MI_MULTIREP_SIZE'),
  ...sharing(integer(32), 'MI_MEMORY_DURATION', 'MI_SETREQUEST', 'MI_LO_FD'),
  ...sharing(integer(32), 'MI_EVENT_TYPE', 'MI_CALLBACK_STATUS', 'MI_TRANSITION_TYPE'),
  ...sharing(integer(32), 'MI_ID', 'MI_DBCREATE_FLAGS', 'MI_CURSOR_ACTION', 'MI_UDR_TYPE', 'MI_FUNCARG_TYPE'),
  ...sharing(
    integer(32),
    'MI_AM_BOOLOP',
    'MI_AM_VALUE',
    'MI_ISOLATION_LEVEL',
    'MI_LOCK_TYPE',
    'MI_UPDATE_STAT_MODE',
  ),
  ['mi_char1', { write: (_, letter) => (letter as string | null)?.charCodeAt(0) ?? 0 }],
  ['owned mi_smallint *', { write: ownedSmallints }],
  ['mi_unsigned_integer', { ...integer(32), read: (_, words, index) => words.integer(index) >>> 0 }],
  ...sharing(integer(16), 'mi_smallint', 'int2'),
  ['mi_boolean', integer(8)],
  ['bigint', { read: (_, words, index) => words.bigint(index) }],
  ['double', { read: (_, words, index) => words.double(index) }],
  ...VALUE_TYPES.flatMap(pointersTo),
];
