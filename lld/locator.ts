import * as mi from 'datablade-sdk/mi';
import { LLD_BLOB, LLD_CLOB, LLD_E_LOCATION, LLD_E_PROTOCOL, LLD_E_ROW } from './constants';
import { checked, Failure } from './failure';
import { FileStorage } from './file-storage';
import { lld_lob_t, lobDatum, lobTypeName, parseLob } from './lob';
import { SmartStorage } from './smart-storage';
import type { Conn, Storage } from './storage';

type Protocol = (conn: Conn, pointer: lld_lob_t | null, location: string | null) => Storage;

function smart(type: number): Protocol {
  return (conn, pointer, location) => {
    if (location !== null) throw new Failure(LLD_E_LOCATION, "A smart large object's lo_location is NULL.");
    if (pointer && pointer.type !== type)
      throw new Failure(LLD_E_PROTOCOL, `Its lo_pointer is a ${lobTypeName(pointer)}.`);
    return new SmartStorage(conn, type, pointer);
  };
}

const file: Protocol = (_, pointer, location) => {
  if (pointer) throw new Failure(LLD_E_ROW, "A file's lo_pointer is NULL.");
  return new FileStorage(location);
};

const PROTOCOLS: ReadonlyMap<string, Protocol> = new Map([
  ['IFX_BLOB', smart(LLD_BLOB)],
  ['IFX_CLOB', smart(LLD_CLOB)],
  ['IFX_FILE', file],
]);

/** A field of a row, which is text if the row came from a query in text mode. */
function field<T>(row: mi.MI_ROW, position: number): T | string | null {
  const value = mi.ref<T | string>();
  return checked(mi.mi_value(row, position, value)) === mi.MI_NULL_VALUE ? null : value.value;
}

function textField(row: mi.MI_ROW, position: number): string | null {
  const value = field<mi.mi_lvarchar>(row, position);
  if (value === null || typeof value === 'string') return value;
  return checked(mi.mi_lvarchar_to_string(value));
}

function pointerField(row: mi.MI_ROW): lld_lob_t | null {
  const value = field<mi.Pointer>(row, 1);
  if (value === null) return null;
  return typeof value === 'string' ? parseLob(value) : lld_lob_t.at(value);
}

/** An `lld_locator` row that has been checked, and the object that it names. */
export class Locator {
  readonly storage: Storage;
  private readonly row: mi.MI_ROW;
  private readonly type: mi.MI_TYPE_DESC;
  private readonly protocol: string;
  private readonly givenPointer: lld_lob_t | null;

  constructor(
    private readonly conn: Conn,
    row: mi.MI_ROW | null,
  ) {
    if (typeof row !== 'object' || row === null) throw new Failure(LLD_E_ROW, 'It is not a row.');
    const typeId = checked(mi.mi_rowdesc_typeid(checked(mi.mi_get_row_desc(row))));
    this.row = row;
    this.type = checked(mi.mi_type_typedesc(conn, typeId));
    const typeName = mi.mi_type_typename(this.type);
    if (typeName !== 'lld_locator') throw new Failure(LLD_E_ROW, `Its type is ${typeName}.`);
    this.protocol = textField(row, 0)?.trimEnd().toUpperCase() ?? 'NULL';
    const protocol = PROTOCOLS.get(this.protocol);
    if (!protocol) {
      const known = [...PROTOCOLS.keys()].join(', ');
      throw new Failure(LLD_E_PROTOCOL, `Its lo_protocol is ${this.protocol}, and not one of ${known}.`);
    }
    this.givenPointer = pointerField(row);
    this.storage = protocol(conn, this.givenPointer, textField(row, 2));
  }

  /** The row that it was given, unless a smart large object has been made for it. */
  result(): mi.MI_ROW {
    return this.storage.pointer === this.givenPointer ? this.row : this.newRow();
  }

  /** A row in the current duration, with the protocol in capitals. */
  newRow(): mi.MI_ROW {
    const { pointer, location } = this.storage;
    const protocol = checked(mi.mi_string_to_lvarchar(this.protocol));
    const lob = pointer && lobDatum(pointer);
    const path = location === null ? null : checked(mi.mi_string_to_lvarchar(location));
    const descriptor = checked(mi.mi_get_row_desc_from_type_desc(this.type));
    const row = mi.mi_row_create(this.conn, descriptor, [protocol, lob, path]);
    mi.mi_var_free(protocol);
    if (lob) mi.mi_free(lob);
    if (path) mi.mi_var_free(path);
    return checked(row);
  }
}
