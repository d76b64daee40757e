import { currentSession } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { bytesOf } from '../code-set';

export type Kind = 'blob' | 'clob';

type Work = (conn: mi.MI_CONNECTION | null, fd: mi.MI_LO_FD) => void;

const SURROGATE = /[\ud800-\udbff]/;

/** How the units that each kind is counted in, bytes or characters, are held in a string. */
const FORMS = {
  blob: {
    filler: '\0',
    encode: (units: string): Uint8Array => Buffer.from(units, 'latin1'),
  },
  clob: { filler: ' ', encode: bytesOf },
};

function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('latin1');
}

/** A string counts some characters twice, and these functions do not. */
export function lengthOf(units: string): number {
  return SURROGATE.test(units) ? [...units].length : units.length;
}

export function slice(units: string, start: number, end?: number): string {
  return SURROGATE.test(units) ? [...units].slice(start, end).join('') : units.slice(start, end);
}

export function newBlob(units: string): Uint8Array {
  return currentSession().createLargeObject(FORMS.blob.encode(units));
}

/**
 * A BLOB or a CLOB, as a string of its units. Positions count from 0, and changes are made in place. A BLOB's
 * positions are its offsets, so a part of it is reached without reading the rest.
 */
export class LargeObject {
  private contents: string | undefined;
  private readonly form: (typeof FORMS)[Kind];

  constructor(
    private readonly kind: Kind,
    private readonly handle: mi.MI_LO_HANDLE,
  ) {
    this.form = FORMS[kind];
  }

  get units(): string {
    const session = currentSession();
    return (this.contents ??=
      this.kind === 'clob'
        ? session.readLargeObjectText(this.handle)
        : latin1(session.readLargeObject(this.handle)));
  }

  get length(): number {
    if (this.kind === 'clob') return lengthOf(this.units);
    const size = mi.ref<bigint>();
    this.opened(mi.MI_LO_RDONLY, (conn, fd) => mi.mi_lo_seek(conn, fd, 0n, mi.MI_LO_SEEK_END, size));
    return Number(size.value);
  }

  /** As many of so many units as there are. */
  part(position: number, count: number): string {
    if (this.kind === 'clob') return slice(this.units, position, position + count);
    const bytes = new Uint8Array(Math.max(Math.min(count, this.length - position), 0));
    if (bytes.length > 0)
      this.opened(mi.MI_LO_RDONLY, (conn, fd) =>
        mi.mi_lo_readwithseek(conn, fd, bytes, bytes.length, BigInt(position), mi.MI_LO_SEEK_SET),
      );
    return latin1(bytes);
  }

  /** The stored form of a part. */
  bytes(position: number, count: number): Uint8Array {
    return this.form.encode(this.part(position, count));
  }

  /** Overwrites from a position on. A gap before that is filled. */
  write(position: number, units: string): void {
    const { encode, filler } = this.form;
    const [start, end] = [Math.min(position, this.length), position + lengthOf(units)];
    const offset = this.offsetOf(start);
    const bytes = encode(filler.repeat(position - start) + units);
    // Characters of another width move all that follows them.
    const fits = this.kind === 'blob' || bytes.length === this.bytes(start, end - start).length;
    const written = fits ? bytes : Buffer.concat([bytes, encode(slice(this.units, end))]);
    this.change((conn, fd) => {
      mi.mi_lo_writewithseek(conn, fd, written, written.length, BigInt(offset), mi.MI_LO_SEEK_SET);
      if (!fits) mi.mi_lo_truncate(conn, fd, BigInt(offset + written.length));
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
    const size = this.offsetOf(length);
    this.change((conn, fd) => mi.mi_lo_truncate(conn, fd, BigInt(size)));
  }

  private offsetOf(position: number): number {
    return this.kind === 'blob' ? position : this.bytes(0, position).length;
  }

  private change(work: Work): void {
    this.opened(mi.MI_LO_WRONLY, work);
    this.contents = undefined;
  }

  private opened(mode: number, work: Work): void {
    const conn = mi.mi_open(null, null, null);
    const fd = mi.mi_lo_open(conn, this.handle, mode);
    work(conn, fd);
    mi.mi_lo_close(conn, fd);
    mi.mi_close(conn);
  }
}
