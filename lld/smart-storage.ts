import * as mi from 'datablade-sdk/mi';
import { LLD_E_EXISTS, LLD_E_NOTEXIST } from './constants';
import { checked, Failure } from './failure';
import type { lld_lob_t } from './lob';
import type { Channel, Conn, OpenMode, Storage } from './storage';

/** A smart large object holds up to 4 terabytes. */
const LIMIT = 2n ** 42n;

function smartChannel(fd: number): Channel {
  return {
    limit: LIMIT,
    scope: (conn) => checked(mi.mi_get_id(conn, mi.MI_SESSION_ID)),
    read: (conn, buffer, count) => checked(mi.mi_lo_read(conn, fd, buffer, count)),
    write: (conn, buffer, count) => checked(mi.mi_lo_write(conn, fd, buffer, count)),
    seek(conn, offset, whence): bigint {
      const position = mi.ref<bigint>();
      checked(mi.mi_lo_seek(conn, fd, offset, whence, position));
      return position.value;
    },
    close: (conn) => void checked(mi.mi_lo_close(conn, fd)),
  };
}

/** IFX_BLOB and IFX_CLOB. */
export class SmartStorage implements Storage {
  readonly location = null;

  constructor(
    private readonly conn: Conn,
    private readonly type: number,
    public pointer: lld_lob_t | null,
  ) {}

  /** An empty object is taken as one that the caller has just made, with storage characteristics of its own. */
  create(): void {
    if (!this.pointer) return this.createWith(new Uint8Array(0));
    const size = this.using(this.descriptor(mi.MI_LO_RDONLY), (fd) =>
      smartChannel(fd).seek(this.conn, 0n, mi.MI_LO_SEEK_END),
    );
    if (size > 0n) throw new Failure(LLD_E_EXISTS, `Its lo_pointer names an object of ${size} bytes.`);
  }

  open({ read, write, truncate }: OpenMode): Channel {
    const access = write ? (read ? mi.MI_LO_RDWR : mi.MI_LO_WRONLY) : mi.MI_LO_RDONLY;
    return smartChannel(this.descriptor(access | (truncate ? mi.MI_LO_TRUNC : 0)));
  }

  // One write either happens or does not, which several would not do when a callback handles the error.
  replace(chunks: Iterable<Uint8Array>): void {
    const bytes = Buffer.concat([...chunks]);
    if (!this.pointer) return this.createWith(bytes);
    this.using(this.descriptor(mi.MI_LO_WRONLY), (fd) => {
      checked(mi.mi_lo_write(this.conn, fd, bytes, bytes.length));
      checked(mi.mi_lo_truncate(this.conn, fd, BigInt(bytes.length)));
    });
  }

  /** The server deletes a smart large object, once no row refers to it. */
  delete(): void {}

  private descriptor(mode: number): number {
    const { conn, pointer } = this;
    if (!pointer) throw new Failure(LLD_E_NOTEXIST, 'Its lo_pointer is NULL.');
    if (checked(mi.mi_lo_validate(conn, pointer.lo)) !== 0)
      throw new Failure(LLD_E_NOTEXIST, 'Its lo_pointer is not a handle, or the object has been deleted.');
    return checked(mi.mi_lo_open(conn, pointer.lo, mode));
  }

  private using<T>(fd: number, work: (fd: number) => T): T {
    try {
      return work(fd);
    } finally {
      mi.mi_lo_close(this.conn, fd);
    }
  }

  private createWith(bytes: Uint8Array): void {
    const { conn, type } = this;
    const lo = new Uint8Array(mi.MI_LO_SIZE);
    const spec = mi.ref<mi.MI_LO_SPEC | null>();
    checked(mi.mi_lo_spec_init(conn, spec));
    const fd = mi.mi_lo_create(conn, spec.value, mi.MI_LO_WRONLY, mi.ref<mi.MI_LO_HANDLE | null>(lo));
    mi.mi_lo_spec_free(conn, spec.value);
    checked(fd);
    try {
      this.using(fd, () => checked(mi.mi_lo_write(conn, fd, bytes, bytes.length)));
    } catch (error) {
      mi.mi_lo_release(conn, lo);
      throw error;
    }
    this.pointer = { lo, type };
  }
}
