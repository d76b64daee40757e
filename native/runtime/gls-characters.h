/* What the GLS functions share: reading one character. ASCII is the same in every code set, so it asks nothing. */
#ifndef DATABLADE_GLS_CHARACTERS_H
#define DATABLADE_GLS_CHARACTERS_H

#include "gls-questions.h"
#include "shadow.h"

#define DATABLADE_PRIVATE __attribute__((visibility("hidden")))

/* Sets the error number, and gives -1. */
DATABLADE_PRIVATE int datablade_gl_fail(int error);

DATABLADE_PRIVATE int datablade_gl_read_beyond_ascii(gl_wchar_t *wc, const gl_mchar_t *mb, int limit);

/* Gives the character's size, or fails. */
static inline int datablade_gl_read(gl_wchar_t *wc, const gl_mchar_t *mb, int limit) {
  if (limit <= 0 && limit != IFX_GL_NO_LIMIT) return datablade_gl_fail(IFX_GL_EINVAL);
  if (*mb >= 0x80) return datablade_gl_read_beyond_ascii(wc, mb, limit);
  *wc = *mb;
  return 1;
}

/*
 * The same for a character that is not part of a string that has been checked. The parsers that BladeSmith generates
 * look at the character after the end of their input, so that one byte may be read.
 */
DATABLADE_PRIVATE int datablade_gl_checked_read(gl_wchar_t *wc, const gl_mchar_t *mb, int limit);

/* Gives the size that a wide character has in the code set, or fails. */
DATABLADE_PRIVATE int datablade_gl_size(gl_wchar_t wc);

#endif
