/* Routines that misuse memory on purpose, with no API call to give them away. */
#include <mi.h>

static volatile char *kept;

mi_integer read_at(mi_integer size, mi_integer offset) {
  volatile char *block = mi_zalloc(size);
  return block[offset];
}

mi_integer write_at(mi_integer size, mi_integer offset) {
  volatile char *block = mi_alloc(size);
  block[offset] = 1;
  return 1;
}

mi_integer keep(mi_integer duration) {
  kept = mi_dalloc(24, duration);
  return kept[3] = 7;
}

mi_integer read_kept(void) { return (unsigned char)kept[3]; }

mi_integer after_free(void) {
  volatile char *block = mi_alloc(8);
  mi_free((void *)block);
  return block[0] = 1;
}

mi_integer keep_argument(mi_lvarchar *text) {
  kept = mi_get_vardata(text);
  return 0;
}

/* The data of an mi_lvarchar has no terminator. */
mi_integer unterminated(mi_lvarchar *text) { return (mi_integer)strlen(mi_get_vardata(text)); }

mi_integer through_freed(void) {
  volatile char *volatile *holder = mi_alloc(sizeof *holder);
  *holder = mi_alloc(1);
  mi_free((void *)holder);
  return **holder;
}

mi_integer into_handle(mi_lvarchar *text) { return ((volatile mi_integer *)text)[50]; }

mi_integer hold_many(mi_integer count) {
  mi_integer i, sum = 0;
  for (i = 0; i < count; i++) sum += *(volatile char *)mi_zalloc(1) + 1;
  return sum;
}

mi_double_precision *local_outright(void) {
  mi_double_precision result = 1.5;
  return &result;
}

mi_double_precision *local_by_pointer(void) {
  mi_double_precision result = 1.5, *volatile pointer = &result;
  return pointer;
}

mi_lvarchar *local_data(void) {
  char text[] = "abc";
  mi_lvarchar *result = mi_new_var(0);
  mi_set_varptr(result, text);
  mi_set_varlen(result, 3);
  return result;
}

mi_integer local_state(MI_FPARAM *fparam) {
  mi_integer count = 0;
  mi_fp_setfuncstate(fparam, &count);
  return 0;
}

mi_double_precision *static_result(void) {
  static mi_double_precision result = 2.5;
  return &result;
}

mi_double_precision *no_result(void) { return NULL; }

/* `count` blocks come and go, and one more stays, before the first is read. */
mi_integer long_after_free(mi_integer size, mi_integer count) {
  volatile char *first = mi_alloc(size);
  mi_free((void *)first);
  while (count-- > 0) mi_free(mi_alloc(size));
  mi_alloc(size);
  return first[0];
}

mi_integer fill_over(mi_integer count) {
  char *block = mi_alloc(8), *neighbour = mi_zalloc(8);
  mi_integer i;
  for (i = 0; i < count; i++) ((volatile char *)block)[i] = 1;
  return *neighbour;
}

/* Keeps a text whose terminator is outside its block, and gives its length. */
mi_integer kept_too_long(void) {
  static char *text;
  if (!text) memcpy(text = mi_dalloc(4, PER_SESSION), "four", 5);
  return (mi_integer)strlen(text);
}

/* Gives byte `offset` of one kind of memory that the API hands out, perhaps after that has ended. */
mi_integer api_byte(mi_integer kind, mi_integer offset, mi_integer ends, mi_double_precision *real) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  mi_lvarchar *text = mi_string_to_lvarchar("1234567");
  mi_integer error, length;
  void *start = real;
  if (kind == 1) start = mi_get_vardata(text);
  if (kind == 2) start = mi_lvarchar_to_string(text);
  if (kind == 3) mi_named_zalloc(8, "eight", PER_COMMAND, &start);
  if (kind == 4) start = mi_realloc(mi_alloc(100), 8);
  if (kind == 5) {
    mi_exec(conn, "SELECT 2.5::FLOAT FROM systables WHERE tabid = 1", MI_QUERY_BINARY);
    mi_get_result(conn);
    mi_value(mi_next_row(conn, &error), 0, &start, &length);
  }
  if (ends && kind == 1) mi_var_free(text);
  else if (ends && kind == 3) mi_named_free("eight", PER_COMMAND);
  else if (ends && kind == 4) mi_realloc(start, 9);
  else if (ends && kind == 5) mi_close(conn);
  else if (ends) mi_free(start);
  return ((volatile char *)start)[offset];
}

/* The descriptor of a type is the same one in every server. */
mi_integer free_field_name(MI_ROW *row, MI_FPARAM *fparam) {
  MI_TYPE_DESC *type = mi_type_typedesc(NULL, mi_fp_argtype(fparam, 0));
  char *name = mi_column_name(mi_get_row_desc_from_type_desc(type), 0);
  mi_free(name);
  return row ? (mi_integer)strlen(name) : 0;
}
