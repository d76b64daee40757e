import { ElfFile, SHT_DYNSYM, SYMBOL_SIZE, type DynamicEntry } from './elf-file';

/** Functions that run as a library is opened or closed. Places are distances from its base, and 0 is none. */
export interface LifeCycleFunctions {
  /** The one that the linker's -init or -fini named. */
  readonly single: number;
  /** An array of pointers to the others. */
  readonly list: number;
  readonly count: number;
}

export interface LifeCycle {
  readonly initializers: LifeCycleFunctions;
  readonly finalizers: LifeCycleFunctions;
}

const NONE: LifeCycleFunctions = { single: 0, list: 0, count: 0 };
/** DT_INIT, DT_INIT_ARRAY and DT_INIT_ARRAYSZ, and the same for FINI. */
const [INIT_TAGS, FINI_TAGS] = [
  [12, 25, 27],
  [13, 26, 28],
];
const [DT_DEBUG, DT_PREINIT_ARRAY, DT_PREINIT_ARRAYSZ, DT_FLAGS_1] = [21, 32, 33, 0x6ffffffb];
const DF_1_NODELETE = 8;
const [STB_WEAK, STB_GNU_UNIQUE] = [2, 10];
const POINTER_SIZE = 8;

function functionsOf(entries: readonly DynamicEntry[], tags: readonly number[]): LifeCycleFunctions {
  const [single, list, size] = tags.map((wanted) => entries.find(([tag]) => tag === wanted)?.[1] ?? 0);
  return { single, list, count: Math.floor(size / POINTER_SIZE) };
}

/** The loader shares a unique symbol, such as a template's static, among all copies, and never unloads the first. */
function weakenUniqueSymbols(file: ElfFile): void {
  const symbols = file.sections().find(({ type }) => type === SHT_DYNSYM);
  const bytes = symbols?.bytes() ?? Buffer.alloc(0);
  for (let at = 4; at < bytes.length; at += SYMBOL_SIZE)
    if (bytes[at] >> 4 === STB_GNU_UNIQUE) bytes[at] = (STB_WEAK << 4) | (bytes[at] & 0xf);
}

/** A list of one initializer that runs before any other library's. An entry that the loader ignores is the list. */
function hookEntries(file: ElfFile, index: number, hook: number): DynamicEntry[] {
  const entries: DynamicEntry[] = [
    [DT_DEBUG, hook],
    [DT_PREINIT_ARRAY, file.dynamicValueOffset(index)],
    [DT_PREINIT_ARRAYSZ, POINTER_SIZE],
  ];
  return index + entries.length <= file.dynamicCapacity ? entries : [];
}

/**
 * Changes a library's bytes so that a copy shares nothing with other copies, and can be unloaded. Its constructors and
 * destructors are hidden from the loader, for us to run: the loader holds a lock while it runs them, so a crash or an
 * error in one could not be recovered from there.
 *
 * @param hook - The address of a function for the loader to call once it has linked the copy.
 */
export function editCopy(bytes: Buffer, hook: number): LifeCycle {
  const file = ElfFile.read(bytes);
  if (!file) return { initializers: NONE, finalizers: NONE };
  const entries = file.dynamicEntries();
  const kept = entries
    .filter(([tag]) => !INIT_TAGS.includes(tag) && !FINI_TAGS.includes(tag))
    .map(([tag, value]): DynamicEntry => [tag, tag === DT_FLAGS_1 ? value & ~DF_1_NODELETE : value]);
  file.setDynamicEntries([...kept, ...hookEntries(file, kept.length, hook)]);
  weakenUniqueSymbols(file);
  return { initializers: functionsOf(entries, INIT_TAGS), finalizers: functionsOf(entries, FINI_TAGS) };
}
