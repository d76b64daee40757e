// The end of a store: the commits since its image was written. A commit is one frame, or several if it is large.
// A frame is a heading and records. The heading has the records' length and checksum, and a checksum of its own,
// so that a damaged length is not mistaken for a write that was cut off.
import { crc32 } from 'node:zlib';
import { BLOCK_BYTES, blocksOf, readAt, writeAt } from './file-access';
import type { Layout } from './image-format';
import { writeLines, type Fill } from './record-lines';
import { damaged } from './refusal';

/** The first word of a commit's last frame, and of any before it. */
const LAST = 'commit';
const MORE = 'begins';
const HEADING = /^(commit|begins) ([\da-f]{8}) ([\da-f]{8}) /;
const HEADING_BYTES = 34;

/** Where the journal ends. */
export interface JournalEnd {
  readonly position: number;
  /** The checksum of all its records. Each frame's goes on from the last, so none can be moved or left out. */
  readonly checksum: number;
}

const BYTES_IN_HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** `toString(16)` on a large number would be the slowest step of a commit. */
function hex(word: number): string {
  const digits = BYTES_IN_HEX;
  return digits[word >>> 24] + digits[(word >>> 16) & 255] + digits[(word >>> 8) & 255] + digits[word & 255];
}

function heading(word: string, length: number, checksum: number): string {
  const text = `${word} ${hex(length)} ${hex(checksum)} `;
  return `${text}${hex(crc32(text))}\n`;
}

export function isHeading(line: string): boolean {
  return HEADING.test(line);
}

/** Appends one commit, unless it has no records. `open` gives the file. */
export function appendCommit(open: () => number, end: JournalEnd, fill: Fill): JournalEnd {
  let { position, checksum } = end;
  const frame = (word: string, records: string): void => {
    checksum = crc32(records, checksum);
    const text = heading(word, Buffer.byteLength(records), checksum) + records;
    position = writeAt(open(), position, Buffer.from(text));
  };
  const rest = writeLines(fill, (records) => frame(MORE, records));
  if (rest !== '') frame(LAST, rest);
  return { position, checksum };
}

/** Reads a file forwards in small pieces, with few system calls. */
function bufferedReader(file: number): (position: number, length: number) => Buffer {
  let block: Buffer = Buffer.alloc(0);
  let start = 0;
  return (position, length) => {
    if (position + length > start + block.length)
      block = readAt(file, (start = position), Math.max(length, BLOCK_BYTES));
    return block.subarray(position - start, position - start + length);
  };
}

/** Whether some bytes hold the end of a record. What a power cut leaves at the end of a file, such as zeros, does not. */
function holdsRecord(file: number, start: number, end: number): boolean {
  for (const block of blocksOf(file, start, end)) if (block.includes('}\n')) return true;
  return false;
}

/** Checks the journal, and gives the end of its last whole commit. Only the last can be torn, which is no damage. */
export function checkJournal(file: number, { imageEnd, sealedEnd }: Layout, size: number): JournalEnd {
  const read = bufferedReader(file);
  let end: JournalEnd = { position: imageEnd, checksum: 0 };
  for (let { position, checksum } = end; position + HEADING_BYTES <= size;) {
    const found = read(position, HEADING_BYTES).toString('latin1');
    const [, word, ...numbers] = HEADING.exec(found) ?? ['', ''];
    const [length, wanted] = numbers.map((digits) => parseInt(digits, 16));
    if (found !== heading(word, length, wanted)) {
      if (holdsRecord(file, position, size)) throw damaged(`the commit at byte ${position} has no heading`);
      break;
    }
    const next = position + HEADING_BYTES + length;
    if (next > size) break;
    const records = read(position + HEADING_BYTES, length);
    if ((checksum = crc32(records, checksum)) !== wanted) {
      // A power cut can leave the file's length ahead of its contents.
      if (records.at(-1) === 0 && !holdsRecord(file, next, size)) break;
      throw damaged(`the checksum of the commit at byte ${position} is wrong`);
    }
    position = next;
    if (word === LAST) end = { position, checksum };
  }
  if (end.position < sealedEnd) throw damaged(`the commit at byte ${end.position} is not whole`);
  return end;
}
