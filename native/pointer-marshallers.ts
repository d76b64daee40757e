import { call, CLIENT_MEMORY, currentPool } from '../mi/core/context';
import { fatal } from '../mi/core/faults';
import { Handle } from '../mi/core/handle';
import type { Ref } from '../mi/core/ref';
import type { Pointer } from '../mi/memory/pointer';
import { MI_ROW_DESC } from '../mi/rows/row';
import type { AddressSpace } from './address-space';
import { datumCodec } from './datum-words';
import { Words } from './exchange';
import { setWord, sharing, WORD_SIZE, wordAt, type Marshaller, type Marshallers } from './marshaller';
import { newString } from './string-marshallers';

/** Reads a word, and writes one. */
interface Crossing {
  readonly from: (space: AddressSpace, word: number) => unknown;
  readonly to: (space: AddressSpace, value: unknown) => number;
}

const HANDLE: Crossing = {
  from: (space, word) => space.handleAt(word),
  to: (space, value) => space.wordOf(value),
};
const MEMORY: Crossing = { ...HANDLE, from: (space, word) => space.anythingAt(word) };

/** A JavaScript object in C's hands. It is kept for as long as the session that C was given it in. */
class Lent extends Handle {
  constructor(readonly object: object) {
    super(currentPool('PER_SESSION'));
  }
}

const lent = new WeakMap<object, Lent>();

const OBJECT: Crossing = {
  from: (space, word) => {
    const handle = space.handleAt(word);
    if (handle === null || handle instanceof Lent) return handle?.object ?? null;
    throw fatal(
      'bad-pointer',
      `gave ${call.name}() a handle of another kind`,
      'Check the order of its arguments.',
    );
  },
  to: (space, value) => {
    if (typeof value !== 'object' || value === null) return 0;
    const known = lent.get(value);
    if (!known || known.ending) lent.set(value, new Lent(value));
    return space.wordOf(lent.get(value));
  },
};

function direct({ from, to }: Crossing): Marshaller {
  return { read: (space, words, index) => from(space, words.word(index)), write: to };
}

/** `T *`, and `T **` as an output and as both. */
function pointersTo(crossing: Crossing, ...names: string[]): Marshallers {
  const store: Marshaller['store'] = (space, { value }, target) =>
    value !== undefined && setWord(target, crossing.to(space, value));
  const read: Marshaller['read'] = (space, words, index) => ({
    value: crossing.from(space, wordAt(space.pointerAt(words.word(index)))),
  });
  return names.flatMap((name): Marshallers => [
    [`${name} *`, direct(crossing)],
    [`out ${name} **`, { read: () => ({ value: undefined }), store }],
    [`inout ${name} **`, { read, store }],
  ]);
}

function storeDatum(space: AddressSpace, { value, layout }: Ref<unknown>, target: Pointer): void {
  if (!layout || value === undefined) return;
  const { type, pool } = layout;
  setWord(
    target,
    type === 'text' ? newString(space, value, pool) : datumCodec(space, type).encode(value, pool),
  );
}

/** The values and the NULL flags of a new row. Its descriptor says how many there are, and of which types. */
function rowArray(
  read: (space: AddressSpace, words: Words, index: number, row: MI_ROW_DESC) => unknown,
): Marshaller {
  return {
    read: (space, words, index, earlier) => {
      const row = earlier.find((each) => each instanceof MI_ROW_DESC);
      return row && words.word(index) !== 0 ? read(space, words, index, row) : null;
    },
  };
}

const ROW_VALUES = rowArray((space, words, index, { columns }) => {
  const datums = new Words(columns.length);
  datums.bytes.set(space.pointerAt(words.word(index)).getBytes(0, columns.length * WORD_SIZE));
  // The flags come next. The datum of a NULL may be anything, so it must not be followed.
  const nulls = words.word(index + 1) === 0 ? undefined : space.pointerAt(words.word(index + 1));
  return columns.map(({ type }, i) =>
    nulls?.getUint8(i) ? null : datumCodec(space, type).decode(datums, i),
  );
});

const ROW_NULLS = rowArray((space, words, index, { columns }) =>
  Array.from(space.pointerAt(words.word(index)).getBytes(0, columns.length)),
);

/** An array of pointers whose length is the argument before it. */
const COUNTED_POINTERS: Marshaller = {
  read: (space, words, index) =>
    words.word(index) === 0
      ? null
      : Array.from({ length: Math.max(words.integer(index - 1), 0) }, (_, i) =>
          space.anythingAt(wordAt(space.pointerAt(words.word(index)), i)),
        ),
};

export const OBJECT_MARSHALLER: Marshaller = direct(OBJECT);

export const POINTER_MARSHALLERS: Marshallers = [
  ...pointersTo(HANDLE, 'MI_CONNECTION', 'MI_FPARAM', 'MI_ROW', 'MI_ROW_DESC', 'MI_TYPEID', 'MI_TYPE_DESC'),
  ...pointersTo(HANDLE, 'mi_lvarchar', 'MI_LO_SPEC', 'MI_LO_STAT'),
  ...pointersTo(HANDLE, 'MI_CALLBACK_HANDLE', 'MI_ERROR_DESC', 'MI_TRANSITION_DESC', 'MI_SAVE_SET'),
  ...pointersTo(MEMORY, 'void', 'char', 'MI_LO_HANDLE', 'MI_LO_LIST'),
  ...sharing(direct(MEMORY), 'const void *'),
  ['MI_LO_HANDLE *[]', COUNTED_POINTERS],
  // Having a layout asks the function to say what type the datum is.
  [
    'out MI_DATUM *',
    {
      read: (): Ref<unknown> => ({ value: undefined, layout: { type: 'text', pool: CLIENT_MEMORY } }),
      store: storeDatum,
    },
  ],
  ['MI_DATUM[]', ROW_VALUES],
  ['mi_boolean[]', ROW_NULLS],
];
