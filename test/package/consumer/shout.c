#include <ctype.h>
#include <mi.h>

mi_lvarchar *shout(mi_lvarchar *text) {
  mi_integer i, length = mi_get_varlen(text);
  char *loud = mi_zalloc(length + 2);

  for (i = 0; i < length; i++) loud[i] = (char)toupper((unsigned char)mi_get_vardata(text)[i]);
  loud[length] = '!';
  return mi_string_to_lvarchar(loud);
}
