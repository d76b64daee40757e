import { DAMAGED, ElfFile, records, SHT_DYNSYM, SYMBOL_SIZE, unsigned, type Section } from './elf-file';

export interface ElfSymbol {
  readonly name: string;
  readonly kind: 'function' | 'data' | 'other';
  readonly binding: 'local' | 'global' | 'weak';
  /** The section that defines it. Absent for an import. */
  readonly section: string | undefined;
  /** The source file of a `static` one. */
  readonly file: string | undefined;
}

/** The names in a shared object. */
export interface ElfSymbols {
  /** Its imports and exports. */
  readonly dynamic: readonly ElfSymbol[];
  /** Those, and its private ones. Absent if it has been stripped. */
  readonly all: readonly ElfSymbol[] | undefined;
  /** The libraries that it was linked with. */
  readonly needed: readonly string[];
  /** The folders in which it says to look for them. */
  readonly searchPath: readonly string[];
}

const ET_DYN = 3;
const [SHT_SYMTAB, SHT_DYNAMIC] = [2, 6];
const [DT_NEEDED, DT_RPATH, DT_RUNPATH] = [1, 15, 29];
const STT_FILE = 4;
const KINDS: Partial<Record<number, ElfSymbol['kind']>> = {
  1: 'data',
  2: 'function',
  5: 'data',
  6: 'data',
  10: 'function',
};
const BINDINGS: Partial<Record<number, ElfSymbol['binding']>> = { 0: 'local', 2: 'weak' };

function stringsOf(section: Section | undefined): (at: number) => string {
  if (!section) throw new Error(DAMAGED);
  const bytes = section.bytes();
  return (at) => bytes.toString('utf8', at, bytes.indexOf(0, at));
}

function symbolsIn(table: Section, sections: readonly Section[], names: readonly string[]): ElfSymbol[] {
  const string = stringsOf(sections.at(table.link));
  let file: string | undefined;
  return records(table.bytes(), SYMBOL_SIZE).flatMap((entry) => {
    const name = string(unsigned(entry, 0, 4));
    const [type, binding = 'global'] = [entry[4] & 0xf, BINDINGS[entry[4] >> 4]];
    // Each file's static symbols follow its name.
    if (type === STT_FILE) file = name || undefined;
    if (type === STT_FILE || name === '') return [];
    const index = unsigned(entry, 6, 2);
    const section = index === 0 ? undefined : (names.at(index) ?? '');
    return {
      name,
      kind: KINDS[type] ?? 'other',
      binding,
      section,
      file: binding === 'local' ? file : undefined,
    };
  });
}

/** Reads a shared object's symbol tables, without loading it. */
export function readSymbols(file: Buffer): ElfSymbols {
  const elf = ElfFile.read(file);
  if (!elf)
    throw new Error("It is not a 64-bit ELF file in this machine's byte order. Give the C sources instead.");
  const sections = elf.sections();
  const [exported, everything, dynamic] = [SHT_DYNSYM, SHT_SYMTAB, SHT_DYNAMIC].map((wanted) =>
    sections.find(({ type }) => type === wanted),
  );
  if (unsigned(file, 16, 2) !== ET_DYN) throw new Error('It is not a shared object. Link it with -shared.');
  if (!exported || !dynamic) throw new Error('Its section headers have been removed. Build it again.');
  const sectionName = stringsOf(sections.at(unsigned(file, 62, 2)));
  const names = sections.map(({ nameAt }) => sectionName(nameAt));
  const string = stringsOf(sections.at(dynamic.link));
  const entries = (...tags: number[]): string[] =>
    elf.dynamicEntries().flatMap(([tag, value]) => (tags.includes(tag) ? [string(value)] : []));
  return {
    dynamic: symbolsIn(exported, sections, names),
    all: everything && symbolsIn(everything, sections, names),
    needed: entries(DT_NEEDED),
    searchPath: entries(DT_RPATH, DT_RUNPATH).flatMap((list) => list.split(':')),
  };
}
