import { LITTLE_ENDIAN } from '../server/values/reinterpretation';

/** An entry of the dynamic section, which tells the loader what to do with the file. */
export type DynamicEntry = readonly [tag: number, value: number];

export interface Section {
  readonly nameAt: number;
  readonly type: number;
  /** In place. */
  readonly bytes: () => Buffer;
  /** The section that has its strings. */
  readonly link: number;
}

const MAGIC = '\x7fELF';
const [PT_LOAD, PT_DYNAMIC] = [1, 2];
const DT_NULL = 0;
const [HEADER_SIZE, SEGMENT_SIZE, SECTION_SIZE, DYNAMIC_SIZE] = [64, 56, 64, 16];

export const DAMAGED = 'The file is cut short or damaged. Build it again.';
export const SHT_DYNSYM = 11;
export const SYMBOL_SIZE = 24;

/** The loader maps a short file without a word, and the process dies at the first touch of what is missing. */
function slice(bytes: Buffer, start: number, length: number): Buffer {
  if (start + length > bytes.length) throw new Error(DAMAGED);
  return bytes.subarray(start, start + length);
}

export function unsigned(bytes: Buffer, at: number, size: 2 | 4 | 8): number {
  const field = slice(bytes, at, size);
  if (size === 8) return Number(LITTLE_ENDIAN ? field.readBigUInt64LE() : field.readBigUInt64BE());
  return LITTLE_ENDIAN ? field.readUIntLE(0, size) : field.readUIntBE(0, size);
}

export function records(bytes: Buffer, size: number): Buffer[] {
  return Array.from({ length: Math.floor(bytes.length / size) }, (_, i) => slice(bytes, i * size, size));
}

/** The bytes of a 64-bit ELF shared object. */
export class ElfFile {
  private readonly dynamic: Buffer = Buffer.alloc(0);
  /** The dynamic section's distance from the library's base. */
  private readonly dynamicOffset: number = 0;

  private constructor(private readonly bytes: Buffer) {
    const table = slice(bytes, unsigned(bytes, 32, 8), unsigned(bytes, 56, 2) * SEGMENT_SIZE);
    for (const header of records(table, SEGMENT_SIZE)) {
      const type = unsigned(header, 0, 4);
      if (type !== PT_LOAD && type !== PT_DYNAMIC) continue;
      const contents = slice(bytes, unsigned(header, 8, 8), unsigned(header, 32, 8));
      if (type === PT_DYNAMIC) [this.dynamic, this.dynamicOffset] = [contents, unsigned(header, 16, 8)];
    }
  }

  /** Gives nothing for a file of another kind, which is left to the loader to judge. */
  static read(bytes: Buffer): ElfFile | undefined {
    const isOurs = bytes[4] === 2 && bytes[5] === (LITTLE_ENDIAN ? 1 : 2);
    return bytes.length >= HEADER_SIZE && bytes.toString('latin1', 0, 4) === MAGIC && isOurs
      ? new ElfFile(bytes)
      : undefined;
  }

  sections(): Section[] {
    const { bytes } = this;
    const table = slice(bytes, unsigned(bytes, 40, 8), unsigned(bytes, 60, 2) * SECTION_SIZE);
    return records(table, SECTION_SIZE).map((header) => ({
      nameAt: unsigned(header, 0, 4),
      type: unsigned(header, 4, 4),
      bytes: () => slice(bytes, unsigned(header, 24, 8), unsigned(header, 32, 8)),
      link: unsigned(header, 40, 4),
    }));
  }

  dynamicEntries(): DynamicEntry[] {
    const all = records(this.dynamic, DYNAMIC_SIZE).map((entry): DynamicEntry => [
      unsigned(entry, 0, 8),
      unsigned(entry, 8, 8),
    ]);
    const end = all.findIndex(([tag]) => tag === DT_NULL);
    return end < 0 ? all : all.slice(0, end);
  }

  /** The most entries that fit, beside the one that ends them. */
  get dynamicCapacity(): number {
    return Math.floor(this.dynamic.length / DYNAMIC_SIZE) - 1;
  }

  /** The distance of an entry's value from the library's base. */
  dynamicValueOffset(index: number): number {
    return this.dynamicOffset + index * DYNAMIC_SIZE + 8;
  }

  setDynamicEntries(entries: readonly DynamicEntry[]): void {
    const view = new DataView(this.dynamic.fill(0).buffer, this.dynamic.byteOffset, this.dynamic.length);
    entries.flat().forEach((word, i) => view.setBigUint64(8 * i, BigInt(word), LITTLE_ENDIAN));
  }
}
