import { largeObjectError } from './errors';
import { HANDLE_SIZE } from './handle';

export function handleToText(handle: Uint8Array): string {
  return Buffer.from(handle).toString('hex');
}

export function handleFromText(text: string): Uint8Array {
  const digits = text.trim();
  if (digits.length === 2 * HANDLE_SIZE && /^[\da-f]+$/i.test(digits))
    return Uint8Array.from(Buffer.from(digits, 'hex'));
  throw largeObjectError(
    'LO_INVALID_HANDLE',
    `The text of a BLOB or CLOB is its handle, in ${2 * HANDLE_SIZE} hexadecimal digits. Contents come from FILETOCLOB, FILETOBLOB or createLargeObject().`,
  );
}

/** Bytes from JavaScript that are to stand for a BLOB or CLOB. */
export function handleFromBytes(bytes: Uint8Array): Uint8Array {
  if (bytes.length === HANDLE_SIZE) return bytes;
  throw largeObjectError(
    'LO_INVALID_HANDLE',
    `A handle has ${HANDLE_SIZE} bytes, and this has ${bytes.length}. createLargeObject() makes an object from its contents.`,
  );
}

const COUNT_SIZE = 4;

/** The text of a LOLIST: its count, padded to four characters, and then its handles. */
export function handleListToText(list: Uint8Array): string {
  const [count] = new Int32Array(Uint8Array.from({ length: COUNT_SIZE }, (_, i) => list[i] ?? 0).buffer);
  const held = Math.max(Math.min(count, Math.floor((list.length - COUNT_SIZE) / HANDLE_SIZE)), 0);
  const handles = Array.from({ length: held }, (_, i) =>
    handleToText(list.subarray(COUNT_SIZE + i * HANDLE_SIZE).subarray(0, HANDLE_SIZE)),
  );
  return `${count} `.padEnd(4) + handles.join(' ');
}
