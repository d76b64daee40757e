import { currentSession } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { bytesOf, textOf } from '../code-set';
import {
  findPlace,
  isMultibyte,
  lengthOf,
  MAX_CHARACTER_BYTES,
  slice,
  type Place,
} from './character-offsets';

export type Kind = 'blob' | 'clob';

type Work<T> = (conn: mi.MI_CONNECTION | null, fd: mi.MI_LO_FD) => T;

const START: Place = { position: 0, offset: 0 };

/** How the units that each kind is counted in, bytes or characters, are held in a string. */
const FORMS = {
  blob: {
    filler: '\0',
    encode: (units: string): Uint8Array => Buffer.from(units, 'latin1'),
    decode: latin1,
  },
  clob: { filler: ' ', encode: bytesOf, decode: textOf },
};

function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('latin1');
}

export function newBlob(units: string): Uint8Array {
  return currentSession().createLargeObject(FORMS.blob.encode(units));
}

/** A BLOB or a CLOB, as a string of its units. Positions count from 0, and changes are made in place. */
export class LargeObject {
  private readonly form: (typeof FORMS)[Kind];
  /** Otherwise its positions are its offsets. */
  private readonly hasWideUnits: boolean;
  /** The last place that was found, from which a later one is sought. */
  private known = START;

  constructor(
    private readonly kind: Kind,
    private readonly handle: mi.MI_LO_HANDLE,
  ) {
    this.form = FORMS[kind];
    this.hasWideUnits = kind === 'clob' && isMultibyte();
  }

  get units(): string {
    const session = currentSession();
    return this.kind === 'clob'
      ? session.readLargeObjectText(this.handle)
      : latin1(session.readLargeObject(this.handle));
  }

  /** Its length, but no more than `most`, which saves counting the rest. */
  length(most = Infinity): number {
    return this.place(most).position;
  }

  /** As many of so many units as there are. */
  part(position: number, count: number): string {
    const most = this.hasWideUnits ? count * MAX_CHARACTER_BYTES : count;
    return slice(this.form.decode(this.read(this.place(position).offset, most)), 0, count);
  }

  /** The stored form of a part. */
  bytes(position: number, count: number): Uint8Array {
    const { offset } = this.place(position);
    return this.read(offset, this.place(position + count).offset - offset);
  }

  /** Overwrites from a position on. A gap before that is filled. */
  write(position: number, units: string): void {
    const { encode, filler } = this.form;
    const [start, end] = [this.place(position), this.place(position + lengthOf(units))];
    const bytes = encode(filler.repeat(position - start.position) + units);
    // Characters of another width move all that follows them.
    const fits = !this.hasWideUnits || bytes.length === end.offset - start.offset;
    const written = fits ? bytes : Buffer.concat([bytes, this.read(end.offset, Infinity)]);
    this.change((conn, fd) => {
      mi.mi_lo_writewithseek(conn, fd, written, written.length, BigInt(start.offset), mi.MI_LO_SEEK_SET);
      if (!fits && bytes.length < end.offset - start.offset)
        mi.mi_lo_truncate(conn, fd, BigInt(start.offset + written.length));
    });
  }

  erase(position: number, count: number): void {
    this.write(position, this.form.filler.repeat(count));
  }

  append(source: mi.MI_LO_HANDLE): void {
    const bytes = currentSession().readLargeObject(source);
    this.change((conn, fd) => mi.mi_lo_writewithseek(conn, fd, bytes, bytes.length, 0n, mi.MI_LO_SEEK_END));
  }

  truncate(length: number): void {
    const { offset } = this.place(length);
    this.change((conn, fd) => mi.mi_lo_truncate(conn, fd, BigInt(offset)));
  }

  private get size(): number {
    const size = mi.ref<bigint>();
    this.opened(mi.MI_LO_RDONLY, (conn, fd) => mi.mi_lo_seek(conn, fd, 0n, mi.MI_LO_SEEK_END, size));
    return Number(size.value);
  }

  /** Where a unit starts, or the end if that comes first. */
  private place(position: number): Place {
    if (!this.hasWideUnits) {
      const offset = Math.min(position, this.size);
      return { position: offset, offset };
    }
    const from = this.known.position <= position ? this.known : START;
    return (this.known = this.opened(mi.MI_LO_RDONLY, (conn, fd) =>
      findPlace(
        (into, offset) =>
          mi.mi_lo_readwithseek(conn, fd, into, into.length, BigInt(offset), mi.MI_LO_SEEK_SET),
        position,
        from,
      ),
    ));
  }

  private read(offset: number, most: number): Uint8Array {
    const bytes = new Uint8Array(Math.min(most, this.size - offset));
    if (bytes.length > 0)
      this.opened(mi.MI_LO_RDONLY, (conn, fd) =>
        mi.mi_lo_readwithseek(conn, fd, bytes, bytes.length, BigInt(offset), mi.MI_LO_SEEK_SET),
      );
    return bytes;
  }

  private change(work: Work<unknown>): void {
    this.opened(mi.MI_LO_WRONLY, work);
    this.known = START;
  }

  private opened<T>(mode: number, work: Work<T>): T {
    const conn = mi.mi_open(null, null, null);
    const fd = mi.mi_lo_open(conn, this.handle, mode);
    const result = work(conn, fd);
    mi.mi_lo_close(conn, fd);
    mi.mi_close(conn);
    return result;
  }
}
