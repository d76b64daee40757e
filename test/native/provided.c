/* Calls the functions that a blade provides. */
#include <mi.h>

typedef struct tally TALLY;
TALLY *tally_new(const char *name);
mi_string *tally_add(TALLY *tally, mi_integer amount, mi_integer *total);

mi_lvarchar *count_up(mi_integer amount) {
  TALLY *tally = tally_new("sheep");
  mi_integer total;
  char text[40], *name;
  tally_add(tally, amount, NULL);
  name = tally_add(tally, amount, &total);
  snprintf(text, sizeof text, "%d %s", total, name);
  return mi_string_to_lvarchar(text);
}

mi_integer wrong_handle(void) { return tally_add((TALLY *)mi_new_var(1), 1, NULL) != NULL; }
