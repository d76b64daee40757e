#include <mi.h>

void *same(void *datum) { return datum; }

mi_smallint small_negative(mi_smallint n) { return (mi_smallint)-n; }
mi_integer integer_negative(mi_integer n) { return -n; }
mi_boolean opposite(mi_boolean b) { return !b; }
mi_integer days(mi_date date) { return date; }
mi_date tomorrow(mi_date date) { return date + 1; }
mi_integer byte_count(mi_lvarchar *data) { return mi_get_varlen(data); }

mi_real *real_half(mi_real *x) { return *x /= 2, x; }
mi_double_precision *float_half(mi_double_precision *x) { return *x /= 2, x; }
mi_bigint *big_less(mi_bigint *n) { return --*n, n; }

mi_double_precision *from_static(void) {
  static mi_double_precision value = 2.5;
  return &value;
}

mi_lvarchar *int8_fields(mi_int8 *n) {
  char text[64];
  sprintf(text, "%d %u %u", n->sign, n->data[1], n->data[0]);
  return mi_string_to_lvarchar(text);
}

mi_lvarchar *decimal_fields(mi_decimal *d) {
  char text[128];
  int i, length = sprintf(text, "%d %d", d->dec_pos, d->dec_exp);
  for (i = 0; i < d->dec_ndgts; i++) length += sprintf(text + length, " %d", d->dec_dgts[i]);
  return mi_string_to_lvarchar(text);
}

mi_decimal *make_decimal(mi_integer pos, mi_integer exponent, mi_integer count, mi_integer digit) {
  mi_decimal *d = mi_alloc(sizeof *d);
  d->dec_pos = (short)pos;
  d->dec_exp = (short)exponent;
  d->dec_ndgts = (short)count;
  memset(d->dec_dgts, digit, DECSIZE);
  return d;
}

mi_integer qualifier(mi_datetime *moment) { return moment->dt_qual; }

mi_integer weighted(int a, int b, int c, int d, int e, int f, int g, int h, int i, int j, MI_FPARAM *fparam) {
  return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + 8 * h + 9 * i + 10 * j + 1000 * mi_fp_nargs(fparam);
}

mi_integer second_field(MI_ROW *row) {
  MI_DATUM value;
  mi_integer length;
  mi_value(row, 1, &value, &length);
  return (mi_integer)(intptr_t)value;
}

/* Keeps the pointer that SET_INIT was given, and uses it as its state. */
mi_double_precision *halvings(mi_double_precision *x, MI_FPARAM *fparam) {
  if (mi_fp_request(fparam) == SET_INIT) mi_fp_setfuncstate(fparam, x);
  x = mi_fp_funcstate(fparam);
  if (mi_fp_request(fparam) == SET_RETONE) mi_fp_setisdone(fparam, (*x /= 2) < 1);
  return x;
}

typedef struct {
  mi_integer x, y;
} spot;

spot *spot_in(mi_lvarchar *text) {
  spot *s = mi_alloc(sizeof *s);
  sscanf(mi_lvarchar_to_string(text), "%d %d", &s->x, &s->y);
  return s;
}

mi_lvarchar *spot_out(spot *s) {
  char text[32];
  sprintf(text, "<%d,%d>", s->x, s->y);
  return mi_string_to_lvarchar(text);
}

spot *spot_short(void) { return mi_alloc(sizeof(mi_integer)); }

/* Varying-length, with zero bytes: as many as the text says, then a 9. */
mi_lvarchar *zeros_in(mi_lvarchar *text) {
  mi_integer count = atoi(mi_lvarchar_to_string(text));
  mi_lvarchar *value = mi_new_var(count + 1);
  memset(mi_get_vardata(value), 0, (size_t)count);
  mi_get_vardata(value)[count] = 9;
  return value;
}

mi_lvarchar *zeros_out(mi_lvarchar *value) {
  char text[32];
  sprintf(text, "%d ending in %d", mi_get_varlen(value), mi_get_vardata(value)[mi_get_varlen(value) - 1]);
  return mi_string_to_lvarchar(text);
}

mi_smallint tag_in(mi_lvarchar *text) { return (mi_smallint)atoi(mi_lvarchar_to_string(text)); }

mi_lvarchar *tag_out(mi_smallint tag) {
  char text[16];
  sprintf(text, "#%d", tag);
  return mi_string_to_lvarchar(text);
}
