import { SqlError } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { LLD_BLOB, LLD_CLOB, LLD_E_PROTOCOL } from './constants';
import { copy } from './copy';
import { MESSAGES } from './errors';
import { Failure } from './failure';
import { FileStorage } from './file-storage';
import { lld_lob_t, lobDatum, lobText, lobTypeName, parseLob } from './lob';
import { Locator } from './locator';
import type { Storage } from './storage';

/** SQL has no error argument, so a failure is the error of `lld_error_raise`, with what is known of its cause. */
function raising<Args extends unknown[], Result>(body: (...args: Args) => Result): (...args: Args) => Result {
  return (...args) => {
    try {
      return body(...args);
    } catch (error) {
      const message = error instanceof Failure && MESSAGES.get(error.code);
      if (!message) throw error;
      throw new SqlError({ sqlcode: -937, sqlstate: message[0], text: message[1], detail: error.message });
    }
  };
}

const stored = (row: mi.MI_ROW): Storage => new Locator(null, row).storage;
const clientFile = (path: mi.mi_lvarchar): Storage => new FileStorage(mi.mi_lvarchar_to_string(path));

function copyInto(source: Storage, row: mi.MI_ROW): mi.MI_ROW {
  const destination = new Locator(null, row);
  copy(null, source, destination.storage);
  return destination.newRow();
}

function handleOf(datum: mi.Pointer, type: number): mi.MI_LO_HANDLE {
  const lob = lld_lob_t.at(datum);
  if (lob.type === type) return lob.lo;
  const name = lobTypeName(lob).toUpperCase();
  throw new Failure(LLD_E_PROTOCOL, `This lld_lob holds a ${name}, and can be cast only to ${name}.`);
}

/** The C-style routines that the registration script names. */
export const SQL_ROUTINES = {
  lob_input: raising((text: mi.mi_lvarchar) => lobDatum(parseLob(mi.mi_lvarchar_to_string(text)))),
  lob_output: raising((lob: mi.Pointer) => mi.mi_string_to_lvarchar(lobText(lld_lob_t.at(lob)))),
  lob_from_blob: (lo: mi.MI_LO_HANDLE): mi.Pointer => lobDatum({ lo, type: LLD_BLOB }),
  lob_from_clob: (lo: mi.MI_LO_HANDLE): mi.Pointer => lobDatum({ lo, type: LLD_CLOB }),
  lob_to_blob: raising((lob: mi.Pointer) => handleOf(lob, LLD_BLOB)),
  lob_to_clob: raising((lob: mi.Pointer) => handleOf(lob, LLD_CLOB)),
  lob_type: raising((lob: mi.Pointer) => mi.mi_string_to_lvarchar(lobTypeName(lld_lob_t.at(lob)))),
  /** An MI_LO_LIST: a count, and then that many handles. */
  lob_handles(lob: mi.Pointer): mi.mi_lvarchar {
    const list = mi.mi_new_var(4 + mi.MI_LO_SIZE);
    const data = mi.mi_get_vardata(list);
    data.setInt32(0, 1);
    data.setBytes(4, lob.getBytes(0, mi.MI_LO_SIZE));
    return list;
  },
  create: raising((row: mi.MI_ROW) => {
    const locator = new Locator(null, row);
    locator.storage.create();
    return locator.newRow();
  }),
  copy: raising((source: mi.MI_ROW, destination: mi.MI_ROW) => copyInto(stored(source), destination)),
  delete: raising((row: mi.MI_ROW) => {
    stored(row).delete();
    return mi.MI_TRUE;
  }),
  from_client: raising((path: mi.mi_lvarchar, row: mi.MI_ROW) => copyInto(clientFile(path), row)),
  to_client: raising((row: mi.MI_ROW, path: mi.mi_lvarchar) => {
    copy(null, stored(row), clientFile(path));
    return mi.MI_TRUE;
  }),
};
