import { INTEGER_LAYOUT, SMALLINT_LAYOUT } from '../../mi/numbers/layouts';
import { MI_ROW_DESC } from '../../mi/rows/row';
import type { Declaration } from '../../mi/prototypes';
import { FIELD, Words } from '../exchange';
import { untypedDatum } from './datum-marshallers';
import { WORD_SIZE, type Marshaller, type Slot } from './marshaller';
import { BYTE_SLOT, HANDLE_SLOT, MEMORY_SLOT, STRING_SLOT } from './slots';

const scratch = new Words(1);

const DATUM_SLOT: Slot = {
  ...MEMORY_SLOT,
  read: (at, space) => {
    scratch.bytes.set(at.getBytes(0, WORD_SIZE));
    return untypedDatum(space, scratch, 0);
  },
};

const ELEMENTS: ReadonlyMap<string, Slot> = new Map<string, Slot>([
  ['mi_boolean', BYTE_SLOT],
  ['int2', SMALLINT_LAYOUT],
  ['mi_integer', INTEGER_LAYOUT],
  ['mi_string *', STRING_SLOT],
  ['MI_DATUM', DATUM_SLOT],
  ['MI_TYPEID *', HANDLE_SLOT],
  ['MI_LO_HANDLE *', MEMORY_SLOT],
]);

type Measure = (words: Words, earlier: readonly unknown[]) => number;

function measureOf(length: string, params: readonly Declaration[]): Measure | undefined {
  if (length === '')
    return (_, earlier) => earlier.find((each) => each instanceof MI_ROW_DESC)?.columns.length ?? 0;
  if (/^\d+$/.test(length)) return () => Number(length);
  const position = params.findIndex(({ name }) => name === length);
  return position < 0 ? undefined : (words) => words.integer(FIELD.words + position);
}

/** The marshaller of an array that is one of `params`. */
export function arrayMarshaller(
  { type, length = '' }: Declaration,
  params: readonly Declaration[],
): Marshaller | undefined {
  const [, output, element = ''] = /^(out )?(.*)\[\]$/.exec(type) ?? [];
  const [slot, measure] = [ELEMENTS.get(element), measureOf(length, params)];
  if (!slot || !measure) return undefined;
  if (output) {
    return {
      read: () => [],
      store: (space, filled, target) =>
        (filled as unknown as never[]).forEach((each, i) =>
          slot.write(target.add(i * slot.size), each, space),
        ),
    };
  }
  return {
    read: (space, words, index, earlier) => {
      if (words.word(index) === 0) return null;
      const [start, count] = [space.pointerAt(words.word(index)), measure(words, earlier)];
      // The count may be nonsense, so the array grows only as far as there is memory to read.
      const elements: unknown[] = [];
      for (let i = 0; i < count; i++) elements.push(slot.read(start.add(i * slot.size), space));
      return elements;
    },
  };
}
