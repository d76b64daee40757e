// The start of a store: its header, the records of a whole state, and their checksum. docs/data-directory.md shows it.
import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { blocksOf, readAt, writeAt } from './file-access';
import { writeLines, type Fill } from './record-lines';
import { damaged, Unreadable } from './refusal';

/** Every format keeps this line, and the one that gives its number. */
const MAGIC = 'datablade-sdk store\n';
export const FORMAT = 2;
const HEADER = /^format \d+\ncode-set ([\w-]+)\n/;
const HEADER_BYTES = 192;
const LENGTHS = /^lengths (\d{16}) (\d{16}) /;
const TRAILER_BYTES = 'sha256 \n'.length + 64;

/** Where the parts of a store lie. */
export interface Layout {
  readonly format: number;
  readonly codeSet: string;
  /** Where the line of lengths starts. The checksum leaves it out, since it is rewritten. Format 1 has none. */
  readonly lengthsAt: number;
  readonly recordsAt: number;
  /** Where the checksum ends, and the journal starts. */
  readonly imageEnd: number;
  /** The length of the file when it was last closed. No commit before that point can be a torn one. */
  readonly sealedEnd: number;
}

function lengthsLine(...lengths: [imageEnd: number, sealedEnd: number]): string {
  const text = `lengths ${lengths.map((length) => String(length).padStart(16, '0')).join(' ')} `;
  return `${text}${crc32(text).toString(16).padStart(8, '0')}\n`;
}

/** Records that the file is whole up to `sealedEnd`. It is one small write, which a kill cannot tear. */
export function writeSeal(file: number, layout: Layout, sealedEnd: number): Layout {
  writeAt(file, layout.lengthsAt, Buffer.from(lengthsLine(layout.imageEnd, sealedEnd)));
  return { ...layout, sealedEnd };
}

/** Writes a store with an empty journal into an empty file. */
export function writeImage(file: number, codeSet: string, fill: Fill): Layout {
  const hash = createHash('sha256');
  let position = 0;
  const write = (text: string): void => {
    const block = Buffer.from(text);
    hash.update(block);
    position = writeAt(file, position, block);
  };
  write(`${MAGIC}format ${FORMAT}\ncode-set ${codeSet}\n`);
  const lengthsAt = position;
  const recordsAt = (position += lengthsLine(0, 0).length);
  write(writeLines(fill, write));
  const imageEnd = writeAt(file, position, Buffer.from(`sha256 ${hash.digest('hex')}\n`));
  return writeSeal(file, { format: FORMAT, codeSet, lengthsAt, recordsAt, imageEnd, sealedEnd: 0 }, imageEnd);
}

function readHeader(file: number, size: number): Layout {
  const start = readAt(file, 0, HEADER_BYTES).toString('latin1');
  if (MAGIC.startsWith(start)) throw damaged('it has been cut short');
  if (!start.startsWith(MAGIC)) throw new Unreadable('foreign', 'it does not begin as one');
  const rest = start.slice(MAGIC.length);
  const format = Number(/^format (\d+)\n/.exec(rest)?.[1]);
  if (format > FORMAT)
    throw new Unreadable('newer', `it has format ${format}, and this release reads up to format ${FORMAT}`);
  const header = HEADER.exec(rest);
  if (!header || format < 1) throw damaged('its header is not whole');
  const lengthsAt = MAGIC.length + header[0].length;
  const common = { format, codeSet: header[1], lengthsAt };
  if (format === 1) return { ...common, recordsAt: lengthsAt, imageEnd: size, sealedEnd: size };

  const [, imageEnd, sealedEnd] = (LENGTHS.exec(start.slice(lengthsAt)) ?? []).map(Number);
  const line = lengthsLine(imageEnd, sealedEnd);
  if (!start.startsWith(line, lengthsAt)) throw damaged('its header is not whole');
  if (size < sealedEnd) throw damaged(`it has been cut short, from ${sealedEnd} bytes to ${size}`);
  return { ...common, recordsAt: lengthsAt + line.length, imageEnd, sealedEnd };
}

export function recordsEnd({ imageEnd }: Layout): number {
  return Math.max(imageEnd - TRAILER_BYTES, 0);
}

/** Checks a store up to the start of its journal. */
export function checkImage(file: number, size: number): Layout {
  const layout = readHeader(file, size);
  const trailer = readAt(file, recordsEnd(layout), TRAILER_BYTES).toString('latin1');
  if (!trailer.startsWith('sha256 '))
    throw damaged('its checksum is not in its place, so it may have been cut short');
  const hash = createHash('sha256').update(readAt(file, 0, layout.lengthsAt));
  for (const block of blocksOf(file, layout.recordsAt, recordsEnd(layout))) hash.update(block);
  if (trailer !== `sha256 ${hash.digest('hex')}\n`) throw damaged('its checksum is wrong');
  return layout;
}
