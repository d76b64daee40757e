/* The GLS functions on strings. Each is written once, for multibyte and wide strings alike. */
#include "gls-characters.h"

/* Lengths and positions count units: bytes, or wide characters. */
typedef struct {
  const char *start;
  int length;
  int unit_size;
  int is_terminated;
} text;

/* Every string that is given comes through here, so what follows reads only what has been checked. */
static text checked_text(const void *start, int length, int unit_size, int is_terminated) {
  const text made = {start, length, unit_size, is_terminated};
  if (length >= 0) datablade_check_read(start, ((size_t)length + is_terminated) * unit_size);
  return made;
}

static text narrow(const gl_mchar_t *mbs, int bytes) {
  return checked_text(mbs, bytes == IFX_GL_NULL ? (int)strlen((const char *)mbs) : bytes, 1, bytes == IFX_GL_NULL);
}

static text wide(const gl_wchar_t *wcs, int length) {
  const int is_terminated = length == IFX_GL_NULL;
  if (is_terminated)
    for (length = 0; wcs[length];) length++;
  return checked_text(wcs, length, GL_WCSIZE, is_terminated);
}

int ifx_gl_wcslen(const gl_wchar_t *wcs) { return wide(wcs, IFX_GL_NULL).length; }

static char *address(text t, int at) { return at < 0 ? NULL : (char *)t.start + (size_t)at * t.unit_size; }

/* Like all below, these give -1 once they have set the error number. */
static int check(text t) { return t.length < 0 ? datablade_gl_fail(IFX_GL_PARAMERR) : 0; }

static int check_pair(text a, text b) {
  if (check(a) < 0 || check(b) < 0) return -1;
  return a.is_terminated == b.is_terminated ? 0 : datablade_gl_fail(IFX_GL_TERMMISMAT);
}

/* Reads the character at a position, and gives its units. */
static inline int step(gl_wchar_t *wc, text t, int at) {
  if (t.unit_size == 1)
    return datablade_gl_read(wc, (const gl_mchar_t *)t.start + at, t.is_terminated ? IFX_GL_NO_LIMIT : t.length - at);
  *wc = ((const gl_wchar_t *)t.start)[at];
  return 1;
}

typedef struct {
  int units, characters;
} extent;

static int is_under(int count, int most) { return most == IFX_GL_NO_LIMIT || count < most; }

/* The first `most` characters. Both counts are -1 if one of them is not valid. */
static extent measure(text t, int most, int without_trailing_blanks) {
  const extent failed = {-1, -1};
  extent seen = {0, 0}, kept = {0, 0};
  if (check(t) < 0) return failed;
  while (seen.units < t.length && is_under(seen.characters, most)) {
    gl_wchar_t wc;
    const int size = step(&wc, t, seen.units);
    if (size < 0) return failed;
    seen.units += size;
    seen.characters++;
    if (!without_trailing_blanks || !ifx_gl_iswblank(wc)) kept = seen;
  }
  return kept;
}

static int is_valid(text t) { return measure(t, IFX_GL_NO_LIMIT, 0).units >= 0; }

int ifx_gl_mbslen(const gl_mchar_t *mbs, int bytes) { return measure(narrow(mbs, bytes), IFX_GL_NO_LIMIT, 0).characters; }

int ifx_gl_mbsntslen(const gl_mchar_t *mbs, int bytes) {
  return measure(narrow(mbs, bytes), IFX_GL_NO_LIMIT, 1).characters;
}

int ifx_gl_mbsntsbytes(const gl_mchar_t *mbs, int bytes) { return measure(narrow(mbs, bytes), IFX_GL_NO_LIMIT, 1).units; }

int ifx_gl_wcsntslen(const gl_wchar_t *wcs, int length) { return measure(wide(wcs, length), IFX_GL_NO_LIMIT, 1).units; }

static int copy(void *to, text from, int most) {
  const int units = measure(from, most, 0).units;
  if (units < 0) return -1;
  datablade_check_write(to, ((size_t)units + from.is_terminated) * from.unit_size);
  memmove(to, from.start, (size_t)units * from.unit_size);
  if (from.is_terminated) memset((char *)to + (size_t)units * from.unit_size, 0, from.unit_size);
  return units;
}

int ifx_gl_mbscpy(gl_mchar_t *to, const gl_mchar_t *from, int bytes) {
  return copy(to, narrow(from, bytes), IFX_GL_NO_LIMIT);
}

int ifx_gl_mbsncpy(gl_mchar_t *to, const gl_mchar_t *from, int bytes, int most) {
  return copy(to, narrow(from, bytes), most);
}

int ifx_gl_wcscpy(gl_wchar_t *to, const gl_wchar_t *from, int length) {
  return copy(to, wide(from, length), IFX_GL_NO_LIMIT);
}

int ifx_gl_wcsncpy(gl_wchar_t *to, const gl_wchar_t *from, int length, int most) {
  return copy(to, wide(from, length), most);
}

static int append(text to, text from, int most) {
  const int added = check_pair(to, from) < 0 || !is_valid(to) ? -1 : copy(address(to, to.length), from, most);
  return added < 0 ? -1 : to.length + added;
}

int ifx_gl_mbscat(gl_mchar_t *to, int to_bytes, const gl_mchar_t *from, int bytes) {
  return append(narrow(to, to_bytes), narrow(from, bytes), IFX_GL_NO_LIMIT);
}

int ifx_gl_mbsncat(gl_mchar_t *to, int to_bytes, const gl_mchar_t *from, int bytes, int most) {
  return append(narrow(to, to_bytes), narrow(from, bytes), most);
}

int ifx_gl_wcscat(gl_wchar_t *to, int to_length, const gl_wchar_t *from, int length) {
  return append(wide(to, to_length), wide(from, length), IFX_GL_NO_LIMIT);
}

int ifx_gl_wcsncat(gl_wchar_t *to, int to_length, const gl_wchar_t *from, int length, int most) {
  return append(wide(to, to_length), wide(from, length), most);
}

/* A search that finds nothing clears the error number, which is how a caller tells that from a failure. */
static int not_found(void) { return datablade_gl_fail(IFX_GL_NOERRNO); }

enum { FIRST, LAST };

/* As with strchr(), a terminator can be found. */
static int find_character(text t, gl_wchar_t wanted, int which) {
  int at, size, found = -1;
  if (check(t) < 0) return -1;
  for (at = 0; at < t.length + t.is_terminated; at += size) {
    gl_wchar_t wc;
    if ((size = step(&wc, t, at)) < 0) return -1;
    if (wc != wanted) continue;
    if (which == FIRST) return at;
    found = at;
  }
  return found < 0 ? not_found() : found;
}

static gl_mchar_t *find_multibyte(text t, const gl_mchar_t *mb, int limit, int which) {
  gl_wchar_t wc;
  return datablade_gl_checked_read(&wc, mb, limit) < 0 ? NULL : (gl_mchar_t *)address(t, find_character(t, wc, which));
}

gl_mchar_t *ifx_gl_mbschr(const gl_mchar_t *mbs, int bytes, const gl_mchar_t *mb, int limit) {
  return find_multibyte(narrow(mbs, bytes), mb, limit, FIRST);
}

gl_mchar_t *ifx_gl_mbsrchr(const gl_mchar_t *mbs, int bytes, const gl_mchar_t *mb, int limit) {
  return find_multibyte(narrow(mbs, bytes), mb, limit, LAST);
}

gl_wchar_t *ifx_gl_wcschr(const gl_wchar_t *wcs, int length, gl_wchar_t wc) {
  const text t = wide(wcs, length);
  return (gl_wchar_t *)address(t, find_character(t, wc, FIRST));
}

gl_wchar_t *ifx_gl_wcsrchr(const gl_wchar_t *wcs, int length, gl_wchar_t wc) {
  const text t = wide(wcs, length);
  return (gl_wchar_t *)address(t, find_character(t, wc, LAST));
}

static void *find_text(text t, text wanted) {
  int at, size;
  if (check_pair(t, wanted) < 0 || !is_valid(wanted)) return NULL;
  for (at = 0;; at += size) {
    gl_wchar_t wc;
    if (wanted.length <= t.length - at && !memcmp(address(t, at), wanted.start, (size_t)wanted.length * t.unit_size))
      return address(t, at);
    if (at == t.length) return address(t, not_found());
    if ((size = step(&wc, t, at)) < 0) return NULL;
  }
}

gl_mchar_t *ifx_gl_mbsmbs(const gl_mchar_t *a, int a_bytes, const gl_mchar_t *b, int b_bytes) {
  return find_text(narrow(a, a_bytes), narrow(b, b_bytes));
}

gl_wchar_t *ifx_gl_wcswcs(const gl_wchar_t *a, int a_length, const gl_wchar_t *b, int b_length) {
  return find_text(wide(a, a_length), wide(b, b_length));
}

/* The set has to be valid. */
static int has(text set, gl_wchar_t wanted) {
  gl_wchar_t wc = 0;
  int at = 0;
  while (at < set.length) {
    at += step(&wc, set, at);
    if (wc == wanted) return 1;
  }
  return 0;
}

enum { OUTSIDE, INSIDE };

/* The run of characters, from the start, that are all inside a set or all outside it. */
static extent span(text t, text set, int where) {
  const extent failed = {-1, -1};
  extent run = {0, 0};
  if (check_pair(t, set) < 0 || !is_valid(set)) return failed;
  while (run.units < t.length) {
    gl_wchar_t wc;
    const int size = step(&wc, t, run.units);
    if (size < 0) return failed;
    if (has(set, wc) != where) break;
    run.units += size;
    run.characters++;
  }
  return run;
}

int ifx_gl_mbsspn(const gl_mchar_t *a, int a_bytes, const gl_mchar_t *b, int b_bytes) {
  return span(narrow(a, a_bytes), narrow(b, b_bytes), INSIDE).characters;
}

int ifx_gl_mbscspn(const gl_mchar_t *a, int a_bytes, const gl_mchar_t *b, int b_bytes) {
  return span(narrow(a, a_bytes), narrow(b, b_bytes), OUTSIDE).characters;
}

int ifx_gl_wcsspn(const gl_wchar_t *a, int a_length, const gl_wchar_t *b, int b_length) {
  return span(wide(a, a_length), wide(b, b_length), INSIDE).characters;
}

int ifx_gl_wcscspn(const gl_wchar_t *a, int a_length, const gl_wchar_t *b, int b_length) {
  return span(wide(a, a_length), wide(b, b_length), OUTSIDE).characters;
}

static void *find_any(text t, text set) {
  const int at = span(t, set, OUTSIDE).units;
  return address(t, at >= 0 && at == t.length ? not_found() : at);
}

gl_mchar_t *ifx_gl_mbspbrk(const gl_mchar_t *a, int a_bytes, const gl_mchar_t *b, int b_bytes) {
  return find_any(narrow(a, a_bytes), narrow(b, b_bytes));
}

gl_wchar_t *ifx_gl_wcspbrk(const gl_wchar_t *a, int a_length, const gl_wchar_t *b, int b_length) {
  return find_any(wide(a, a_length), wide(b, b_length));
}

static int has_only_characters(text t) {
  int at;
  if (t.unit_size == 1) return is_valid(t);
  for (at = 0; at < t.length; at++)
    if (datablade_gl_size(((const gl_wchar_t *)t.start)[at]) < 0) return 0;
  return 1;
}

static int collate(text a, text b) {
  if (check_pair(a, b) < 0 || !has_only_characters(a) || !has_only_characters(b)) return -1;
  return datablade_gl_collate(a.start, a.length, b.start, b.length, a.unit_size > 1);
}

int ifx_gl_mbscoll(const gl_mchar_t *a, int a_bytes, const gl_mchar_t *b, int b_bytes) {
  return collate(narrow(a, a_bytes), narrow(b, b_bytes));
}

int ifx_gl_wcscoll(const gl_wchar_t *a, int a_length, const gl_wchar_t *b, int b_length) {
  return collate(wide(a, a_length), wide(b, b_length));
}

int ifx_gl_mbstowcs(gl_wchar_t *wcs, const gl_mchar_t *mbs, int bytes, int most) {
  const text t = narrow(mbs, bytes);
  int at, size, count = 0;
  if (check(t) < 0) return -1;
  for (at = 0; at < t.length && is_under(count, most); at += size) {
    datablade_check_write(&wcs[count], sizeof *wcs);
    if ((size = step(&wcs[count++], t, at)) < 0) return -1;
  }
  if (!t.is_terminated) return count;
  datablade_check_write(&wcs[count], sizeof *wcs);
  wcs[count] = 0;
  return count;
}

int ifx_gl_wcstombs(gl_mchar_t *mbs, const gl_wchar_t *wcs, int length, int most_bytes) {
  const text t = wide(wcs, length);
  int at, bytes = 0;
  if (check(t) < 0) return -1;
  for (at = 0; at < t.length; at++) {
    const int size = datablade_gl_size(wcs[at]);
    if (size < 0) return -1;
    if (!is_under(bytes + size - 1, most_bytes)) break;
    bytes += ifx_gl_wctomb(mbs + bytes, wcs[at]);
  }
  if (t.is_terminated && is_under(bytes, most_bytes)) ifx_gl_wctomb(mbs + bytes, 0);
  return bytes;
}
