import { endianness } from 'node:os';
import { currentSession, opaqueType, udr, type RoutineDefinition } from 'datablade-sdk';
import { LLD_BLOB, LLD_CLOB } from 'datablade-sdk/lld';
import { MI_LO_SIZE } from 'datablade-sdk/mi';
import { bytesOf } from '../code-set';
import { readFile } from '../text-index/server-text';
import { etxError } from './errors';

// The types that a document may have, and the two of them that the blade brings.

interface Locator {
  readonly lo_protocol: string | null;
  /** An lld_lob: a handle, and then its kind. */
  readonly lo_pointer: Uint8Array | null;
  readonly lo_location: string | null;
}

/** An IfxDocDesc, of which only the place counts. */
interface Descriptor {
  readonly location: Locator | null;
}

/** A text, the handle of a large object, or an IfxDocDesc. */
export type Document = string | Uint8Array | Descriptor;

const PROTOCOLS = new Map([
  [LLD_BLOB, 'IFX_BLOB'],
  [LLD_CLOB, 'IFX_CLOB'],
]);
const MAX_INLINE = 2040;
const [INLINE, OBJECT] = [0, 1];
const FILE_ROW = 'row(path lvarchar, place lvarchar)';

export function fileText(path: string): string {
  return readFile(path.trim(), (reason) => etxError(`cannot read ${path}: ${reason}.`));
}

function describedText({ location }: Descriptor): string {
  if (location === null) return '';
  const { lo_protocol, lo_pointer, lo_location } = location;
  const protocol = lo_protocol?.trim().toUpperCase();
  if (protocol === 'IFX_FILE' && lo_location !== null) return fileText(lo_location);
  if (lo_pointer !== null) {
    const kind = Buffer.from(lo_pointer)[`readInt32${endianness()}`](MI_LO_SIZE);
    if (PROTOCOLS.get(kind) === protocol) return textOf(lo_pointer.subarray(0, MI_LO_SIZE));
  }
  throw etxError(
    `an IfxDocDesc with the protocol ${protocol ?? 'NULL'} leads to no document.`,
    'IFX_FILE needs an lo_location. IFX_CLOB and IFX_BLOB need an lo_pointer of that kind.',
  );
}

export function textOf(document: Document): string {
  if (typeof document === 'string') return document;
  return 'location' in document ? describedText(document) : currentSession().readLargeObjectText(document);
}

function represented(text: string): string | Uint8Array {
  return bytesOf(text).length <= MAX_INLINE ? text : currentSession().createLargeObject(text);
}

/** A short text itself, or the handle of a CLOB that has a long one. The first byte says which. */
export const mrData = opaqueType<string | Uint8Array>('ifxmrdata', {
  // UTF-8 takes at most three bytes for each that the database's code set takes.
  maxLength: 1 + 3 * MAX_INLINE,
  parse: represented,
  format: textOf,
  encode: (value) =>
    Buffer.concat(
      typeof value === 'string'
        ? [Uint8Array.of(INLINE), Buffer.from(value)]
        : [Uint8Array.of(OBJECT), value],
    ),
  decode: (bytes) => (bytes[0] === OBJECT ? bytes.slice(1) : Buffer.from(bytes).toString('utf8', 1)),
  // Two CLOBs may have the same text.
  compare: (a, b) => Buffer.compare(bytesOf(textOf(a)), bytesOf(textOf(b))),
});

/** An MI_LO_LIST: a count, and then that many handles. */
function handlesOf(value: string | Uint8Array): Uint8Array {
  const handles = typeof value === 'string' ? [] : [value];
  const count = Buffer.alloc(4);
  count[`writeInt32${endianness()}`](handles.length);
  return Buffer.concat([count, ...handles]);
}

function fromFile(row: unknown): string | Uint8Array {
  const [path, place] = Object.values(row as Record<string, string | null>);
  if (path === null || !/^(client|server) *$/i.test(place ?? ''))
    throw etxError("a file for an IfxMRData is Row(path, 'client') or Row(path, 'server').");
  return represented(fileText(path));
}

export const DOCUMENT_ROUTINES: readonly RoutineDefinition[] = [
  udr('lohandles', { params: [mrData], returns: 'lolist', variant: false }, handlesOf),
  udr('ifxmrdata_from_file', { params: [FILE_ROW], returns: mrData }, fromFile),
];

export const DESCRIPTOR_SQL =
  'CREATE ROW TYPE ifxdocdesc (format VARCHAR(18), version VARCHAR(10), location lld_locator, params LVARCHAR);';

export const FILE_CAST_SQL = `CREATE EXPLICIT CAST (${FILE_ROW} AS ifxmrdata WITH ifxmrdata_from_file)`;

/** What a routine takes a document as. CHAR and VARCHAR become LVARCHAR. */
export const DOCUMENT_TYPES = ['lvarchar', 'clob', 'blob', 'ifxdocdesc', mrData] as const;
