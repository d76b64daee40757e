/* The GLS functions on one character. The server says what lies beyond ASCII, and its answers are kept. */
#include "gls-characters.h"

#include "runtime.h"

static __thread int error_number;

int *datablade_gl_errno(void) { return &error_number; }

int(ifx_gl_lc_errno)(void) { return error_number; }

int datablade_gl_fail(int error) {
  error_number = error;
  return -1;
}

int datablade_gl_result(intptr_t result) { return (int)result < 0 ? datablade_gl_fail(-(int)result) : (int)result; }

/* The number of the running routine's code set. It is odd for UTF-8. */
static int code_set(void) {
  static __thread uint64_t asked_at;
  static __thread int known;
  if (!known || asked_at != datablade_call_serial()) {
    known = datablade_gl_code_set();
    asked_at = datablade_call_serial();
  }
  return known;
}

static int is_utf8(void) { return code_set() & 1; }

/* The server has set the locale up before any routine runs. */
int ifx_gl_init(void) { return 0; }

int ifx_gl_mb_loc_max(void) { return is_utf8() ? 4 : 1; }

static int is_continuation(gl_mchar_t byte) { return (byte & 0xc0) == 0x80; }

/* It stops at the first byte that cannot belong, so it never reads past a terminator. */
int datablade_gl_read_beyond_ascii(gl_wchar_t *wc, const gl_mchar_t *mb, int limit) {
  const gl_mchar_t lead = *mb;
  const int size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  /* These bounds on the second byte rule out overlong forms, surrogates and all past U+10FFFF. */
  const gl_mchar_t lowest = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  const gl_mchar_t highest = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  gl_wchar_t point = lead & (0x7f >> size);
  int i;
  if (!is_utf8()) {
    *wc = lead;
    return 1;
  }
  if (lead < 0xc2 || lead > 0xf4) return datablade_gl_fail(IFX_GL_EILSEQ);
  for (i = 1; i < size; i++) {
    if (i == limit) return datablade_gl_fail(IFX_GL_EINVAL);
    if (i == 1 ? mb[i] < lowest || mb[i] > highest : !is_continuation(mb[i])) return datablade_gl_fail(IFX_GL_EILSEQ);
    point = point << 6 | (mb[i] & 0x3f);
  }
  *wc = point;
  return size;
}

int datablade_gl_checked_read(gl_wchar_t *wc, const gl_mchar_t *mb, int limit) {
  int size;
  if (limit > 0 || limit == IFX_GL_NO_LIMIT) datablade_check_peek(mb);
  size = datablade_gl_read(wc, mb, limit);
  if (size > 1) datablade_check_read(mb, (size_t)size);
  return size;
}

int datablade_gl_size(gl_wchar_t wc) {
  if (wc < 0x80) return 1;
  if (!is_utf8()) return wc < 0x100 ? 1 : datablade_gl_fail(IFX_GL_EILSEQ);
  if (wc > 0x10ffff || (wc >= 0xd800 && wc < 0xe000)) return datablade_gl_fail(IFX_GL_EILSEQ);
  return wc < 0x800 ? 2 : wc < 0x10000 ? 3 : 4;
}

int ifx_gl_mbtowc(gl_wchar_t *wc, const gl_mchar_t *mb, int limit) {
  datablade_check_write(wc, sizeof *wc);
  return datablade_gl_checked_read(wc, mb, limit);
}

int ifx_gl_wctomb(gl_mchar_t *mb, gl_wchar_t wc) {
  const int size = datablade_gl_size(wc);
  int i;
  if (size > 0) datablade_check_write(mb, (size_t)size);
  for (i = size - 1; i > 0; i--, wc >>= 6) mb[i] = (gl_mchar_t)(0x80 | (wc & 0x3f));
  if (size > 0) *mb = (gl_mchar_t)(size == 1 ? wc : 0xf00u >> size | wc);
  return size;
}

int ifx_gl_mblen(const gl_mchar_t *mb, int limit) {
  gl_wchar_t wc;
  return datablade_gl_checked_read(&wc, mb, limit);
}

gl_mchar_t *ifx_gl_mbsnext(const gl_mchar_t *mb, int limit) {
  gl_wchar_t wc;
  const int size = datablade_gl_checked_read(&wc, mb, limit);
  return size < 0 ? NULL : (gl_mchar_t *)mb + size;
}

gl_mchar_t *ifx_gl_mbsprev(const gl_mchar_t *start, const gl_mchar_t *mb) {
  gl_wchar_t wc;
  int back = 1, size;
  if (mb <= start) {
    datablade_gl_fail(IFX_GL_EINVAL);
    return NULL;
  }
  while (back < IFX_GL_MB_MAX && mb - back > start && is_continuation(mb[-back]) && is_utf8()) back++;
  size = datablade_gl_checked_read(&wc, mb - back, back);
  if (size == back) return (gl_mchar_t *)mb - back;
  if (size > 0) datablade_gl_fail(IFX_GL_EILSEQ);
  return NULL;
}

typedef enum { CLASSES, LOWER, UPPER } question;

#define POINT_BITS 21
#define ANSWER_COUNT 8191

/*
 * A slot holds the code set, the question, the character and the answer in one word, so threads can share the table
 * without a lock. No code set has the number 0, so an empty slot matches nothing.
 */
static gl_wchar_t ask(question what, gl_wchar_t wc) {
  static uint64_t answers[ANSWER_COUNT];
  const uint64_t key = ((uint64_t)code_set() << 2 | what) << POINT_BITS | wc;
  uint64_t *slot = &answers[key % ANSWER_COUNT];
  uint64_t entry = __atomic_load_n(slot, __ATOMIC_RELAXED);
  if (entry >> POINT_BITS != key) {
    int (*const server)(int) =
        what == CLASSES ? datablade_gl_classes : what == LOWER ? datablade_gl_lower : datablade_gl_upper;
    entry = key << POINT_BITS | (uint64_t)server((int)wc);
    __atomic_store_n(slot, entry, __ATOMIC_RELAXED);
  }
  return entry & ((1 << POINT_BITS) - 1);
}

static int wide_is(int class_bit, gl_wchar_t wc) {
  static const unsigned short ascii[] = DATABLADE_ASCII_CLASSES;
  if (wc < 0x80) return (ascii[wc] & class_bit) != 0;
  return datablade_gl_size(wc) > 0 && (ask(CLASSES, wc) & class_bit) != 0;
}

#define CLASS_TESTS(name, class_bit)                                                \
  int ifx_gl_isw##name(gl_wchar_t wc) { return wide_is(class_bit, wc); }            \
  int ifx_gl_ism##name(const gl_mchar_t *mb, int limit) {                           \
    gl_wchar_t wc;                                                                  \
    return datablade_gl_checked_read(&wc, mb, limit) > 0 && wide_is(class_bit, wc); \
  }
DATABLADE_EACH_CLASS(CLASS_TESTS)

static gl_wchar_t in_case(question which, gl_wchar_t wc) {
  if (wc >= 0x80) return datablade_gl_size(wc) > 0 ? ask(which, wc) : 0;
  return wc - (which == LOWER ? 'A' : 'a') < 26 ? wc ^ 0x20 : wc;
}

gl_wchar_t ifx_gl_towlower(gl_wchar_t wc) { return in_case(LOWER, wc); }

gl_wchar_t ifx_gl_towupper(gl_wchar_t wc) { return in_case(UPPER, wc); }

static unsigned short write_in_case(question which, gl_mchar_t *to, const gl_mchar_t *mb, int limit) {
  gl_wchar_t wc;
  const int size = datablade_gl_checked_read(&wc, mb, limit);
  return size < 0 ? 0 : (unsigned short)(size << 8 | ifx_gl_wctomb(to, in_case(which, wc)));
}

unsigned short ifx_gl_tomlower(gl_mchar_t *to, const gl_mchar_t *mb, int limit) {
  return write_in_case(LOWER, to, mb, limit);
}

unsigned short ifx_gl_tomupper(gl_mchar_t *to, const gl_mchar_t *mb, int limit) {
  return write_in_case(UPPER, to, mb, limit);
}

/* The server changes a letter only to one of the same size, so case can always be changed in place. */
int ifx_gl_case_conv_outbuflen(int bytes) { return bytes > 0 ? bytes : 0; }
