import { accepts, type Language } from './compiler';

const COMMON = [
  '-fPIC',
  // Debug information and whole frames let a fault name its line.
  '-g',
  '-O1',
  '-fno-omit-frame-pointer',
  '-fno-optimize-sibling-calls',
  // Fortified string functions break the legacy habit of sprintf(buf, "%s...", buf).
  '-U_FORTIFY_SOURCE',
  '-DMI_SERVBUILD',
];

/** Newer compilers refuse K&R definitions, undeclared functions, and variables that a header defines. */
const OLD_C = [
  '-std=gnu11',
  '-fcommon',
  '-Wno-error=implicit-function-declaration',
  '-Wno-error=implicit-int',
  '-Wno-error=int-conversion',
  '-Wno-error=incompatible-pointer-types',
];

/** Each is used if the compiler has it. */
const OPTIONAL: Readonly<Record<Language | 'both', readonly string[]>> = {
  both: [
    // Legacy code reads a `long` of which only 4 bytes were set.
    '-ftrivial-auto-var-init=zero',
    // Without probes, a large frame could step over the page that guards the end of the stack.
    '-fstack-clash-protection',
  ],
  c: ['-Wno-error=return-mismatch', '-Wno-error=incompatible-function-pointer-types'],
  'c++': [
    // With unique symbols, all servers would share the statics of templates and inline functions.
    '-fno-gnu-unique',
    // The standard library's sized delete would give free() what a blade's own new took from mi_alloc().
    '-fno-sized-deallocation',
    '-fpermissive',
  ],
};

/** What a blade is compiled with, by `compileBlade` and by the makeinc files alike. */
export function compileFlags(language: Language): string[] {
  const optional = [...OPTIONAL.both, ...OPTIONAL[language]].filter((flag) => accepts([flag], language));
  return [...COMMON, ...(language === 'c' ? OLD_C : []), ...optional];
}
