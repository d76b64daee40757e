import { mi_alloc, mi_lo_to_string, MI_LO_SIZE, type MI_LO_HANDLE, type Pointer } from 'datablade-sdk/mi';
import { LLD_BLOB, LLD_CLOB, LLD_E_PROTOCOL, LLD_E_ROW } from './constants';
import { checked, Failure } from './failure';

/**
 * The fields of an `lld_lob` value.
 *
 * @group Types
 */
export interface lld_lob_t {
  /** The smart large object. */
  lo: MI_LO_HANDLE;
  /** `LLD_BLOB` or `LLD_CLOB`. */
  type: number;
}

function handleBytes(handle: MI_LO_HANDLE): Uint8Array {
  return 'getBytes' in handle ? handle.getBytes(0, MI_LO_SIZE) : handle.subarray(0, MI_LO_SIZE);
}

/**
 * The layout of an `lld_lob` datum, which is C's.
 *
 * @group Types
 */
export const lld_lob_t = {
  /** Its size in bytes. */
  size: MI_LO_SIZE + 4,
  /** A view of a datum. Assigning to a field writes to the datum. */
  at(datum: Pointer): lld_lob_t {
    return {
      get lo(): MI_LO_HANDLE {
        return datum;
      },
      set lo(handle) {
        datum.setBytes(0, handleBytes(handle));
      },
      get type(): number {
        return datum.getInt32(MI_LO_SIZE);
      },
      set type(type) {
        datum.setInt32(MI_LO_SIZE, type);
      },
    };
  },
};

const TYPE_NAMES: ReadonlyMap<number, string> = new Map([
  [LLD_BLOB, 'blob'],
  [LLD_CLOB, 'clob'],
]);

export function lobTypeName({ type }: lld_lob_t): string {
  const name = TYPE_NAMES.get(type);
  if (name) return name;
  throw new Failure(LLD_E_PROTOCOL, `An lld_lob has the type ${type}, and not LLD_BLOB or LLD_CLOB.`);
}

/** A new datum, in the current duration. */
export function lobDatum(lob: lld_lob_t): Pointer {
  const datum = checked(mi_alloc(lld_lob_t.size));
  Object.assign(lld_lob_t.at(datum), { lo: lob.lo, type: lob.type });
  return datum;
}

export function lobText(lob: lld_lob_t): string {
  return `${lobTypeName(lob)}:${checked(mi_lo_to_string(lob.lo))}`;
}

export function parseLob(text: string): lld_lob_t {
  const [, name, digits] = /^([bc]lob):([\da-f]+)$/.exec(text.trim().toLowerCase()) ?? [];
  if (digits?.length !== MI_LO_SIZE * 2) {
    throw new Failure(
      LLD_E_ROW,
      `The text of an lld_lob is blob: or clob: and then ${MI_LO_SIZE * 2} hexadecimal digits, unlike '${text}'.`,
    );
  }
  return { lo: Buffer.from(digits, 'hex'), type: name === 'blob' ? LLD_BLOB : LLD_CLOB };
}
