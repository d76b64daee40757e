/* Routines that change or end varying-length data between two questions about it. */
#include <mi.h>
#include <string.h>

static mi_lvarchar *kept;

mi_integer first_byte(mi_lvarchar *text) { return mi_get_varlen(text) ? *mi_get_vardata(text) : -1; }

mi_integer shortened(mi_lvarchar *text) {
  mi_integer before = mi_get_vardata(text) ? mi_get_varlen(text) : 0;
  mi_set_varlen(text, before - 1);
  return 100 * before + mi_get_varlen(text);
}

mi_integer repointed(mi_lvarchar *text) {
  char *own = mi_alloc(1);
  mi_lvarchar *made = mi_new_var(1);
  *mi_get_vardata(made) = *mi_get_vardata(text);
  *own = 'z';
  mi_set_varptr(made, own);
  return *mi_get_vardata(made);
}

/* More than the runtime is told of in advance. */
mi_lvarchar *joined(mi_lvarchar *a, mi_lvarchar *b, mi_lvarchar *c, mi_lvarchar *d, mi_lvarchar *e) {
  mi_lvarchar *parts[5], *whole;
  mi_integer length = 0, i;
  parts[0] = a, parts[1] = b, parts[2] = c, parts[3] = d, parts[4] = e;
  for (i = 0; i < 5; i++) length += mi_get_varlen(parts[i]);
  whole = mi_new_var(length);
  for (length = i = 0; i < 5; length += mi_get_varlen(parts[i++]))
    memcpy(mi_get_vardata(whole) + length, mi_get_vardata(parts[i]), mi_get_varlen(parts[i]));
  return whole;
}

mi_integer after_free(mi_lvarchar *text) {
  mi_lvarchar *made = mi_new_var(*mi_get_vardata(text));
  mi_var_free(made);
  return mi_get_varlen(made);
}

mi_integer after_data_free(mi_lvarchar *text) {
  mi_lvarchar *made = mi_new_var(*mi_get_vardata(text));
  mi_free(mi_get_vardata(made));
  return *mi_get_vardata(made);
}

/* It keeps the argument of its second call, which is the first that is told in advance. */
mi_integer after_call(mi_lvarchar *text) {
  static int calls;
  if (kept) return mi_get_varlen(kept);
  if (++calls == 2) kept = text;
  return *mi_get_vardata(text);
}

mi_integer spills(mi_lvarchar *text) {
  char *data = mi_get_vardata(text);
  if (*data == 'c') data[mi_get_varlen(text)] = 0;
  return 0;
}
