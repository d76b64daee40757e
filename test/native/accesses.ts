/**
 * Expressions in C that touch every one of the 8 bytes at `p`, and no other. Those are "1234567" and its terminator
 * at the start. `out` and `word` are the routine's own, and `in` is a file that holds "abcdefg".
 */
const READS = [
  ...[
    '*(volatile long long *)p',
    '((volatile int *)p)[1]',
    '((volatile short *)p)[3]',
    '*(volatile double *)p > 0',
  ],
  ...[
    'memcpy(out, p, 8) != 0',
    'memcpy(out, p, eight) != 0',
    'memmove(out, p, 8) != 0',
    'mempcpy(out, p, 8) != 0',
  ],
  ...['memccpy(out, p, 0, 20) != 0', '(bcopy(p, out, 8), 0)', '(swab(p, out, 8), 0)'],
  ...['memcmp(p, word, 8)', 'memcmp(word, p, 8) == 0', 'bcmp(p, word, 8) != 0', 'memchr(p, 0, 20) != 0'],
  ...["memrchr(p, 'x', 8) != 0", 'memmem(p, 8, "xy", 2) != 0', 'strlen(p)', 'strnlen(p, 20)'],
  ...['strcpy(out, p) != 0', 'stpcpy(out, p) != 0', 'strncpy(out, p, 20) != 0', 'strcat(out, p) != 0'],
  ...['strncat(out, p, 20) != 0', '(free(kept = strdup(p)), 0)', '(free(kept = strndup(p, 20)), 0)'],
  ...['strcmp(p, "1234567")', 'strcmp(word, p)', 'strncmp(p, word, 20)', 'strcasecmp(p, word)'],
  ...['strncasecmp(p, word, 20)', 'strcoll(p, word)', 'strxfrm(out, p, 20)'],
  ...[
    "strchr(p, 'x') != 0",
    'strchr(p, 0) - p',
    "index(p, 'x') != 0",
    "strrchr(p, '1') != 0",
    "rindex(p, '1') != 0",
  ],
  ...["strchrnul(p, 'x') - p", 'strstr(p, "xy") != 0', 'strcasestr(p, "xy") != 0', 'strspn(p, word)'],
  ...['strcspn(p, "xy")', 'strpbrk(p, "xy") != 0', 'strtok(p, ",") != 0', 'strtok_r(p, ",", &end) != 0'],
  ...['(end = p, strsep(&end, ",") != 0)', 'atoi(p)', 'atol(p)', 'atof(p)', 'strtol(p, &end, 10)'],
  ...['strtoul(p, 0, 16)', 'strtoll(p, 0, 10)', 'strtod(p, &end)', 'sscanf(p, "%s", out)'],
  ...[
    'sprintf(out, "%s", p)',
    'sprintf(out, "%d %.1f %*.*s", 1, 2.5, 3, 8, p)',
    'snprintf(out, 2, "<%s", p)',
  ],
  ...[
    'sprintf(out, p, 0)',
    'fprintf(sink, "%s", p)',
    'fprintf(sink, "%Lf %s", 1.0L, p)',
    'fputs(p, sink) >= 0',
  ],
  ...['formats(out, "%ld%s", 1L, p)', 'fwrite(p, 2, 4, sink)', 'write(fileno(sink), p, 8)'],
  ...['(stcopy(p, out), 0)', '(bycopy(p, out, 8), 0)', 'bycmpr(p, word, 8)', 'byleng(p, 8)', 'stleng(p)'],
  ...['stcmpr(p, word)', '(stcat(p, out), 0)', '(ldchar(p, 8, out), 0)', '(stchar(p, out, 20), 0)'],
  ...['(rupshift(p), 0)', 'ifx_gl_mbslen(MB(p), IFX_GL_NULL)', 'ifx_gl_mbscpy(MB(out), MB(p), 8)'],
  'ifx_gl_wcsntslen((gl_wchar_t *)p, 8 / GL_WCSIZE)',
];

const WRITES = [
  ...['*(volatile long long *)p = 1', '((volatile char *)p)[7] = 1', '(*(pair *)p = *(pair *)word, 0)'],
  ...[
    'memcpy(p, word, 8) != 0',
    'memmove(p, word, eight) != 0',
    'memset(p, 1, 8) != 0',
    '(bzero(p, eight), 0)',
  ],
  ...[
    'strcpy(p, "abcdefg") != 0',
    'strcpy(p, word) != 0',
    'strncpy(p, "a", 8) != 0',
    'stpncpy(p, word, 8) != 0',
  ],
  ...[
    'sprintf(p, "abcdefg")',
    'sprintf(p, "%07d", 1)',
    'snprintf(p, 20, "%07d", 1)',
    'snprintf(p, 8, "%020d", eight)',
  ],
  ...['formats(p, "%s", word)', 'sscanf(word, "%s", p)', 'sscanf("x 5", "%*[^ ] %lld", (long long *)p)'],
  ...[
    'fscanf(in, "%[a-z]", p)',
    'fgets(p, 20, in) != 0',
    'fread(p + 1, 1, 20, in)',
    'read(fileno(in), p + 1, 20)',
  ],
  ...['(qsort(p, 8, 1, same), 0)', 'strtol(word, (char **)p, 10) * (*(char **)p = 0, 1)'],
  ...['(stcopy(word, p), 0)', '(byfill(p, 8, 1), 0)', '(ldchar(word, 7, p), 0)', '(stchar("a", p, 8), 0)'],
  ...['ifx_gl_mbscpy(MB(p), MB(word), IFX_GL_NULL)', 'ifx_gl_wctomb(MB(p) + 7, 65)'],
];

export const ACCESSES = [
  ...READS.map((code) => ({ code, verb: 'read' })),
  ...WRITES.map((code) => ({ code, verb: 'wrote' })),
];

/** Where `p` points. */
export const PLACES = { live: 0, freed: 1, short: 2, malloc: 3 };

const OPENING = `#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <ifxgls.h>
#include <mi.h>
#include <stdarg.h>
#include <strings.h>
#include <unistd.h>
#define MB(p) ((gl_mchar_t *)(p))
typedef struct { int a, b; } pair;
char out[64], word[] = "1234567", *volatile kept;
int eight = 8;
static FILE *in, *sink;
static int same(const void *a, const void *b) { return 0; }
static int formats(char *to, const char *format, ...) {
  va_list rest;
  int length;
  va_start(rest, format);
  length = vsprintf(to, format, rest);
  va_end(rest);
  return length;
}
static char *prepare(int place) {
  char *p = (char *)(place == ${PLACES.malloc} ? malloc(32) : mi_alloc(place == ${PLACES.short} ? 7 : 8));
  memcpy(p, word, place == ${PLACES.short} ? 7 : 8);
  if (place == ${PLACES.freed}) mi_free(p);
  if (in) fclose(in), fclose(sink);
  in = tmpfile(), sink = tmpfile();
  fputs("abcdefg", in);
  rewind(in);
  memset(out, 0, sizeof out);
  return p;
}
#ifdef __cplusplus
extern "C"
#endif
mi_integer touch(mi_integer which, mi_integer place) {
  char *p = prepare(place), *end;
  unsigned result = 0, i;
  switch (which) {`;

/** The routine `touch(which, place)`, which gives a digest of an access's value and of what it wrote. */
export const SOURCE = `${OPENING}
${ACCESSES.map(({ code }, i) => `    case ${i}: result = (unsigned)(${code}); break;`).join('\n')}
  }
  for (i = 0; i < 8; i++) result = 31 * result + out[i] + (place == ${PLACES.live} || place == ${PLACES.malloc} ? 7 * p[i] : 0);
  return result >> 1;
}
`;

export function lineOf(which: number): number {
  return OPENING.split('\n').length + 1 + which;
}
