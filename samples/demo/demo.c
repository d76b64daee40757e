#include <ctype.h>
#include <mi.h>

/* The first letter of each word. */
mi_lvarchar *initials(mi_lvarchar *name) {
  const char *text = mi_lvarchar_to_string(name);
  char *letters = mi_zalloc((mi_integer)strlen(text) + 1);
  size_t i, count = 0;

  for (i = 0; text[i] != '\0'; i++) {
    if (text[i] != ' ' && (i == 0 || text[i - 1] == ' ')) letters[count++] = (char)toupper((unsigned char)text[i]);
  }
  return mi_string_to_lvarchar(letters);
}

/* Numbers the rows of a query. It has a bug: mi_alloc() memory does not last from one call to the next. */
mi_integer line_number(MI_FPARAM *fparam) {
  mi_integer *count = mi_fp_funcstate(fparam);

  if (count == NULL) {
    count = mi_alloc(sizeof *count);
    *count = 0;
    mi_fp_setfuncstate(fparam, count);
  }
  return ++*count;
}
