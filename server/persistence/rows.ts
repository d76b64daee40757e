import type { Table } from '../catalog/relations';
import { noteRowKept } from '../memory/heap-watch';
import type { Heap } from '../storage/heap';
import { INTEGER } from '../types/sql-type';
import type { Row } from '../values/value';
import { arrayIn, bytes, count, shape, text, type Codec, type Input, type Json, type Output } from './codec';
import { damaged } from './refusal';
import { tupleCodec, type LongReader, type LongWriter } from './values';

/** About how many characters a record of rows, or a piece of a long value, has at most. */
const RECORD_SIZE = 1 << 18;
/** A value that is longer than this stands outside its row. */
const LONG_VALUE = 4096;
const ROWS_PER_RECORD = 256;

const json: Codec<unknown> = { encode: (value) => value as Json, decode: (value) => value };

/** Each row is its columns, then its rowid. */
export const rows = shape<{ rows: unknown }>({ rows: ['rows', json] });
/** A part of a value that would make its record too long. The parts come ahead of that record. */
export const piece = shape<{ data: string }>({ data: ['data', text] });
const pieces = shape<{ number: number }>({ number: ['pieces', count] });

const rowCodecs = new WeakMap<Table, ReturnType<typeof tupleCodec>>();

function rowCodec(table: Table): ReturnType<typeof tupleCodec> {
  let codec = rowCodecs.get(table);
  if (!codec) rowCodecs.set(table, (codec = tupleCodec([...table.columns.map(({ type }) => type), INTEGER])));
  return codec;
}

export function writeRows(table: Table, all: Iterable<Row>, output: Output): void {
  const codec = rowCodec(table);
  let batch: Json[] = [];
  let size = 0;

  const place = (length: number, part: (start: number, end: number) => string): Json => {
    size += length;
    if (length <= LONG_VALUE && size <= 2 * RECORD_SIZE) return part(0, length);
    for (let start = 0; start < length; start += RECORD_SIZE)
      output.add('piece', piece.encode({ data: part(start, start + RECORD_SIZE) }, output));
    return pieces.encode({ number: Math.ceil(length / RECORD_SIZE) }, output);
  };
  const long: LongWriter = {
    text: (value) => place(value.length, (start, end) => value.slice(start, end)),
    bytes: (value) => place(value.length, (start, end) => bytes.encode(value.subarray(start, end))),
  };
  const flush = (): void => {
    if (batch.length > 0) output.add('rows', rows.encode({ rows: batch }, output));
    batch = [];
    size = 0;
  };

  for (const row of all) {
    batch.push(codec.encode(row, long));
    if (batch.length === ROWS_PER_RECORD || size >= RECORD_SIZE) flush();
  }
  flush();
}

/** Fills a table's heap from its records. */
export class RowReader implements LongReader {
  private readonly codec: ReturnType<typeof tupleCodec>;
  private readonly waiting: string[] = [];
  private taken = 0;
  private lastRowid = 0;

  constructor(
    table: Table,
    private readonly heap: Heap,
    private readonly input: Input,
  ) {
    this.codec = rowCodec(table);
  }

  addPiece(data: string): void {
    this.waiting.push(data);
  }

  addRows(stored: unknown): void {
    for (const each of arrayIn(stored)) {
      noteRowKept('store');
      const row = this.codec.decode(each, this);
      const rowid = row[row.length - 1] as number | null;
      if (rowid === null || rowid <= this.lastRowid || rowid > this.heap.last)
        throw damaged(`the rowid ${rowid} is out of order`);
      this.heap.set((this.lastRowid = rowid), row);
    }
    if (this.taken !== this.waiting.length) throw damaged('the pieces do not match the rows');
    this.taken = this.waiting.length = 0;
  }

  removeRows(rowids: readonly number[]): void {
    for (const rowid of rowids) if (this.heap.get(rowid)) this.heap.set(rowid, undefined);
  }

  text(stored: unknown): string {
    return typeof stored === 'string' ? stored : this.take(stored).join('');
  }

  bytes(stored: unknown): Uint8Array {
    if (typeof stored === 'string') return bytes.decode(stored);
    return new Uint8Array(Buffer.concat(this.take(stored).map((data) => bytes.decode(data))));
  }

  private take(stored: unknown): string[] {
    return this.waiting.slice(this.taken, (this.taken += pieces.decode(stored, this.input).number));
  }
}
