/* ESQL/C's functions on bytes and strings. Unlike C's own, they take the source first, and allow overlap. */
#include "ifxgls.h"
#include "shadow.h"

static size_t size_of(mint length) { return length > 0 ? (size_t)length : 0; }

static mint sign_of(int difference) { return (difference > 0) - (difference < 0); }

mint bycmpr(const char *a, const char *b, mint len) {
  datablade_check_read(a, size_of(len));
  datablade_check_read(b, size_of(len));
  return sign_of(memcmp(a, b, size_of(len)));
}

void bycopy(const char *from, char *to, mint len) {
  datablade_check_copy(to, from, size_of(len));
  memmove(to, from, size_of(len));
}

void byfill(char *to, mint len, char byte) {
  datablade_check_write(to, size_of(len));
  memset(to, byte, size_of(len));
}

mint byleng(const char *from, mint len) {
  size_t length = size_of(len);
  datablade_check_read(from, length);
  while (length > 0 && from[length - 1] == ' ') length--;
  return (mint)length;
}

void ldchar(const char *from, mint len, char *to) {
  const mint length = byleng(from, len);
  bycopy(from, to, length);
  byfill(to + length, 1, '\0');
}

void stchar(const char *from, char *to, mint len) {
  const mint length = (mint)datablade_checked_length(from, size_of(len));
  bycopy(from, to, length);
  byfill(to + length, (mint)size_of(len) - length, ' ');
}

mint stleng(const char *string) { return (mint)datablade_check_string(string); }

void stcopy(const char *from, char *to) { bycopy(from, to, stleng(from) + 1); }

void stcat(const char *from, char *to) { stcopy(from, to + stleng(to)); }

mint stcmpr(const char *a, const char *b) {
  datablade_check_comparison(a, b, SIZE_MAX, NULL);
  return sign_of(strcmp(a, b));
}

/* A byte that is no character is left as it is, and is no error. */
static void shift(char *string, unsigned short (*change)(gl_mchar_t *, const gl_mchar_t *, int)) {
  const int error = ifx_gl_lc_errno();
  gl_mchar_t *mb = (gl_mchar_t *)string;
  datablade_check_string(string);
  while (*mb) {
    const unsigned short sizes = change(mb, mb, IFX_GL_NO_LIMIT);
    mb += sizes ? IFX_GL_CASE_CONV_SRC_BYTES(sizes) : 1;
  }
  ifx_gl_lc_errno() = error;
}

void rdownshift(char *string) { shift(string, ifx_gl_tomlower); }

void rupshift(char *string) { shift(string, ifx_gl_tomupper); }
