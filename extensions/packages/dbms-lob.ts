import { procedure, udr, type RoutineDefinition } from 'datablade-sdk';
import type { MI_LO_HANDLE } from 'datablade-sdk/mi';
import { bytesOf } from '../code-set';
import { atLeast, MAX_TEXT, raise, required, TEXT } from './arguments';
import { lengthOf, slice } from './character-offsets';
import { LargeObject, newBlob, type Kind } from './large-object';

/** What holds a piece of an object: a string for a CLOB, and another BLOB for a BLOB. */
type Piece = string | MI_LO_HANDLE;

const MAX_AMOUNT = 32767;
const EVERYTHING = 0x7fffffff;
/** A gap is filled in memory. */
const MAX_GAP = 1 << 28;

function integer<const Name extends string>(name: Name, initial?: number): { name: Name; type: 'integer' } {
  return { name, type: 'integer', ...(initial === undefined ? {} : { default: initial }) };
}

function unitsIn(piece: Piece): string {
  return typeof piece === 'string' ? piece : new LargeObject('blob', piece).units;
}

function pieceOf(kind: Kind, units: string): Piece {
  if (kind === 'blob') return newBlob(units);
  if (bytesOf(units).length <= MAX_TEXT) return units;
  return raise(
    'invalid_argval',
    `That is more than the ${MAX_TEXT} bytes that a string holds. Ask for less.`,
  );
}

/** Offsets count from 1. */
function position(offset: number | null, name: string): number {
  return atLeast(1, offset, name) - 1;
}

function writeAt(lob: LargeObject, start: number, units: string): void {
  if (start - lob.length(start) > MAX_GAP)
    raise('invalid_argval', `An offset can be at most ${MAX_GAP} past the end.`);
  lob.write(start, units);
}

function nthIndex(units: string, pattern: string, from: number, nth: number): number {
  let index = slice(units, 0, from).length - 1;
  for (let found = 0; found < nth; found++) {
    index = units.indexOf(pattern, index + 1);
    if (index < 0) return -1;
  }
  return lengthOf(units.slice(0, index));
}

/** A function gives NULL for an amount or an offset that is out of range. */
function functionsFor(kind: Kind): RoutineDefinition[] {
  const lob = { name: 'lob_loc', type: kind } as const;
  const piece = kind === 'blob' ? 'blob' : TEXT;
  const bytes = (handle: MI_LO_HANDLE, amount: number, offset: number): Uint8Array =>
    new LargeObject(kind, handle).bytes(offset - 1, amount);
  return [
    udr('dbms_lob_getlength', { params: [lob], returns: 'integer' }, (handle) =>
      new LargeObject(kind, handle).length(),
    ),
    udr(
      'dbms_lob_compare',
      {
        params: [
          { name: 'lob_1', type: kind },
          { name: 'lob_2', type: kind },
          integer('amount', EVERYTHING),
          integer('offset_1', 1),
          integer('offset_2', 1),
        ],
        returns: 'integer',
      },
      (a, b, amount, offsetA, offsetB) => {
        if (Math.min(amount, offsetA, offsetB) < 1) return null;
        return Buffer.compare(bytes(a, amount, offsetA), bytes(b, amount, offsetB));
      },
    ),
    udr(
      'dbms_lob_instr',
      {
        params: [lob, { name: 'pattern', type: piece }, integer('offset', 1), integer('nth', 1)],
        returns: 'integer',
      },
      (handle, pattern, offset, nth) => {
        const sought = unitsIn(pattern);
        if (Math.min(offset, nth, sought.length) < 1) return null;
        return nthIndex(new LargeObject(kind, handle).units, sought, offset - 1, nth) + 1;
      },
    ),
    udr(
      'dbms_lob_substr',
      {
        params: [lob, integer('amount', kind === 'blob' ? MAX_AMOUNT : MAX_TEXT), integer('offset', 1)],
        returns: piece,
      },
      (handle, amount, offset) =>
        Math.min(amount, offset) < 1 || amount > MAX_AMOUNT
          ? null
          : pieceOf(kind, new LargeObject(kind, handle).part(offset - 1, amount)),
    ),
  ];
}

/** A procedure raises instead. Its object is changed in place, so the handle stays as it was. */
function proceduresFor(kind: Kind, suffix: string): RoutineDefinition[] {
  const lob = { name: 'lob_loc', type: kind } as const;
  const pair = [
    { name: 'dest_lob', type: kind },
    { name: 'src_lob', type: kind },
  ] as const;
  const buffer = { name: 'buffer', type: kind === 'blob' ? 'blob' : TEXT } as const;
  const counted = { ...integer('amount'), mode: 'inout' } as const;
  const open = (handle: MI_LO_HANDLE | null, name = 'lob_loc'): LargeObject =>
    new LargeObject(kind, required(handle, name));
  const read = (source: LargeObject, amount: number | null, start: number): string =>
    source.part(start, atLeast(1, amount, 'amount'));
  return [
    procedure(`dbms_lob_append${suffix}`, { params: pair, handlesNulls: true }, (dest, source) => {
      open(dest, 'dest_lob').append(required(source, 'src_lob'));
    }),
    procedure(
      `dbms_lob_copy${suffix}`,
      {
        params: [...pair, integer('amount'), integer('dest_offset', 1), integer('src_offset', 1)],
        handlesNulls: true,
      },
      (dest, source, amount, destOffset, sourceOffset) => {
        const units = read(open(source, 'src_lob'), amount, position(sourceOffset, 'src_offset'));
        if (units === '') raise('NO_DATA_FOUND', 'src_offset is past the end of src_lob.');
        writeAt(open(dest, 'dest_lob'), position(destOffset, 'dest_offset'), units);
      },
    ),
    procedure(
      `dbms_lob_erase${suffix}`,
      { params: [lob, counted, integer('offset', 1)], handlesNulls: true },
      (handle, amount, offset) => {
        const [target, start] = [open(handle), position(offset, 'offset')];
        amount.value = lengthOf(read(target, amount.value, start));
        if (amount.value > 0) target.erase(start, amount.value);
      },
    ),
    procedure(
      `dbms_lob_read${suffix}`,
      { params: [lob, counted, integer('offset'), { ...buffer, mode: 'out' }], handlesNulls: true },
      (handle, amount, offset, piece) => {
        const units = read(open(handle), amount.value, position(offset, 'offset'));
        if (units === '') raise('NO_DATA_FOUND', 'offset is past the end of lob_loc.');
        piece.value = pieceOf(kind, units);
        amount.value = lengthOf(units);
      },
    ),
    procedure(
      `dbms_lob_trim${suffix}`,
      { params: [lob, integer('newlen')], handlesNulls: true },
      (handle, given) => {
        const [target, length] = [open(handle), atLeast(0, given, 'newlen')];
        if (length > target.length(length))
          raise('invalid_argval', `newlen is ${length}, and lob_loc has only ${target.length()}.`);
        target.truncate(length);
      },
    ),
    procedure(
      `dbms_lob_write${suffix}`,
      { params: [lob, integer('amount'), integer('offset'), buffer], handlesNulls: true },
      (handle, given, offset, piece) => {
        const [units, amount] = [unitsIn(required(piece, 'buffer')), atLeast(1, given, 'amount')];
        if (amount > lengthOf(units))
          raise('invalid_argval', `amount is ${amount}, and buffer has only ${lengthOf(units)}.`);
        writeAt(open(handle), position(offset, 'offset'), slice(units, 0, amount));
      },
    ),
  ];
}

/** A procedure has the guide's name, such as `trim_blob`, and also one name for both kinds. */
export const DBMS_LOB: readonly RoutineDefinition[] = (['blob', 'clob'] as const).flatMap((kind) => [
  ...functionsFor(kind),
  ...proceduresFor(kind, `_${kind}`),
  ...proceduresFor(kind, ''),
]);
