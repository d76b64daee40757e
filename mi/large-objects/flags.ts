import type { Specification } from '../../server/large-objects/characteristics';
import type { OpenMode } from '../../server/large-objects/descriptor';
import { largeObjectError } from '../../server/large-objects/errors';
import { integerArgument } from '../core/arguments';
import * as lo from './constants';

const READS = lo.MI_LO_RDONLY | lo.MI_LO_RDWR | lo.MI_LO_DIRTY_READ;
const WRITES = lo.MI_LO_WRONLY | lo.MI_LO_RDWR | lo.MI_LO_APPEND;
const ACCESS = READS | WRITES | lo.MI_LO_TRUNC;
const LOCKING = lo.MI_LO_LOCKALL | lo.MI_LO_LOCKRANGE;

const OPPOSITES: readonly number[] = [
  lo.MI_LO_RANDOM | lo.MI_LO_SEQUENTIAL,
  lo.MI_LO_FORWARD | lo.MI_LO_REVERSE,
  lo.MI_LO_BUFFER | lo.MI_LO_NOBUFFER,
  LOCKING,
];
const OPEN_FLAGS = OPPOSITES.reduce((all, pair) => all | pair, ACCESS);

/** Each pair of attribute flags, with the ISAM error for giving both. */
const ATTRIBUTES = [
  ['logged', lo.MI_LO_ATTR_LOG, lo.MI_LO_ATTR_NO_LOG, 'LO_LOG_FLAGS_CONFLICT'],
  [
    'keepAccessTime',
    lo.MI_LO_ATTR_KEEP_LASTACCESS_TIME,
    lo.MI_LO_ATTR_NOKEEP_LASTACCESS_TIME,
    'LO_ACCESS_TIME_FLAGS_CONFLICT',
  ],
  ['highIntegrity', lo.MI_LO_ATTR_HIGH_INTEG, lo.MI_LO_ATTR_MODERATE_INTEG, 'LO_INTEGRITY_FLAGS_CONFLICT'],
] as const;
const ATTRIBUTE_FLAGS = ATTRIBUTES.reduce((all, [, on, off]) => all | on | off, 0);

export function openFlagsArgument(flags: number): number {
  const has = (all: number): boolean => (flags & all) === all;
  if (integerArgument(flags, 'open_mode') & ~OPEN_FLAGS)
    throw largeObjectError('LO_INVALID_OPEN_FLAGS', `${flags} is not made of the MI_LO_ open flags.`);
  if (OPPOSITES.some(has))
    throw largeObjectError('LO_INVALID_OPEN_FLAGS', 'Two of the open flags contradict each other.');
  if (flags & lo.MI_LO_TRUNC && flags & READS && !(flags & WRITES))
    throw largeObjectError('LO_INVALID_OPEN_FLAGS', 'MI_LO_TRUNC needs a mode that can write.');
  if (has(lo.MI_LO_NOBUFFER | lo.MI_LO_LOCKRANGE))
    throw largeObjectError('LO_RANGE_LOCKS_NEED_BUFFER', 'MI_LO_NOBUFFER cannot go with MI_LO_LOCKRANGE.');
  return flags;
}

/** The access mode and the locking mode each come from the object's defaults, unless the flags have one. */
export function openMode(flags: number, defaults: number): OpenMode & { readonly truncate: boolean } {
  const access = openFlagsArgument(flags) & ACCESS || defaults & ACCESS || lo.MI_LO_RDONLY;
  const onlyTruncates = access === lo.MI_LO_TRUNC;
  return {
    read: onlyTruncates || (access & READS) !== 0,
    write: onlyTruncates || (access & WRITES) !== 0,
    append: (access & lo.MI_LO_APPEND) !== 0,
    dirty: (access & lo.MI_LO_DIRTY_READ) !== 0,
    truncate: (access & lo.MI_LO_TRUNC) !== 0,
    lockRanges: (flags & LOCKING || defaults & LOCKING) === lo.MI_LO_LOCKRANGE,
  };
}

/** What attribute flags say. An attribute that they leave out is `undefined`, to be inherited. */
export function attributesOf(flags: number): Specification {
  if (integerArgument(flags, 'flags') & ~ATTRIBUTE_FLAGS)
    throw largeObjectError('LO_INVALID_CREATE_FLAGS', `${flags} is not made of the MI_LO_ATTR_ flags.`);
  return Object.fromEntries(
    ATTRIBUTES.map(([name, on, off, isam]) => {
      if (flags & on && flags & off) throw largeObjectError(isam, 'Two of the flags contradict each other.');
      return [name, flags & (on | off) ? (flags & on) !== 0 : undefined];
    }),
  );
}

export function attributeFlags(specification: Specification): number {
  return ATTRIBUTES.reduce((flags, [name, on, off]) => {
    const value = specification[name];
    return value === undefined ? flags : flags | (value ? on : off);
  }, 0);
}
