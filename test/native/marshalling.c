/* One use of each kind of parameter. A routine gives the line of the first check that fails, or 0. */
#include <mi.h>

#define CHECK(condition) \
  if (!(condition)) return __LINE__

mi_integer numbers(void) {
  dec_t a, b, sum;
  ifx_int8_t wide;
  bigint big = 0;
  double real = 0;
  float single = 0;
  int2 small = 7;
  char text[32];
  CHECK(deccvdbl(1.25, &a) == 0 && deccvasc("2.5", 3, &b) == 0 && decadd(&a, &b, &sum) == 0);
  CHECK(dectodbl(&sum, &real) == 0 && real == 3.75 && dectoflt(&sum, &single) == 0 && single == 3.75f);
  decround(&sum, 1);
  CHECK(rfmtdec(&sum, "##.##", text) == 0 && strcmp(text, " 3.80") == 0);
  CHECK(strcmp(mi_decimal_to_string(mi_string_to_decimal("-0.5")), "-0.5") == 0);
  biginttoifx_int8(-9007199254740993LL, &wide);
  CHECK(wide.sign == -1 && wide.data[0] == 1 && wide.data[1] == 0x200000);
  CHECK(bigintcvifx_int8(&wide, &big) == 0 && big == -9007199254740993LL);
  CHECK(bigintcvint2(-2, &big) == 0 && big == -2);
  /* A conversion that fails leaves its output alone. */
  CHECK(biginttoint2(40000, &small) < 0 && small == 7);
  a.dec_pos = -1;
  CHECK(decadd(&a, &b, &sum) == 0 && sum.dec_pos == -1);
  return 0;
}

mi_integer times(void) {
  dtime_t start, end;
  intrvl_t span, twice;
  int4 date;
  char text[32];
  memset(&start, 0x7f, sizeof start);
  start.dt_qual = TU_DTENCODE(TU_YEAR, TU_DAY);
  CHECK(start.dt_qual == 2052 && TU_FLEN(start.dt_qual) == 4);
  span.in_qual = twice.in_qual = TU_IENCODE(2, TU_DAY, TU_DAY);
  CHECK(dtcvasc("2024-02-20", &start) == 0 && incvasc("5", &span) == 0 && invmuldbl(&span, 2.0, &twice) == 0);
  CHECK(dtaddinv(&start, &twice, &end) == 0 && dttoasc(&end, text) == 0 && strcmp(text, "2024-03-01") == 0);
  CHECK(rstrdate("01/02/1900", &date) == 0 && date == 2 && strcmp(mi_date_to_string(date), "01/02/1900") == 0);
  return 0;
}

mi_integer outputs(void) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  void *made = NULL, *found = NULL;
  mi_string *text = NULL;
  MI_DATUM value = NULL;
  MI_ROW_DESC *columns;
  CHECK(mi_named_zalloc(8, "block", PER_SESSION, &made) == MI_OK && made);
  CHECK(mi_named_get("block", PER_SESSION, &found) == MI_OK && found == made);
  CHECK(mi_set_connection_user_data(conn, &text) == MI_OK && mi_get_connection_user_data(conn, &found) == MI_OK);
  CHECK(found == &text);
  mi_exec(conn, "SELECT n FROM counts", MI_QUERY_BINARY);
  mi_get_result(conn);
  columns = mi_get_row_desc_without_row(conn);
  CHECK(mi_column_default_string(columns, 0, &text) == 1 && strcmp(text, "42") == 0);
  CHECK(mi_column_default(columns, 0, &value) == 1 && (intptr_t)value == 42);
  CHECK(strcmp(mi_type_typename(mi_type_typedesc(conn, mi_column_type_id(columns, 0))), "integer") == 0);
  return 0;
}

MI_ROW *new_reading(mi_integer id) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  mi_double_precision level = 1.5;
  MI_DATUM values[] = {(MI_DATUM)(intptr_t)id, &level, mi_string_to_lvarchar("north"), (MI_DATUM)0xdead};
  mi_boolean nulls[] = {MI_FALSE, MI_FALSE, MI_FALSE, MI_TRUE};
  return mi_row_create(conn, mi_row_desc_create(mi_typestring_to_id(conn, "reading")), values, nulls);
}

mi_integer complain(void) {
  mi_double_precision share = 0.25;
  return mi_db_error_raise(NULL, MI_SQL, "U1001", "N%d", -3, "S%s", "rows", "F%g", &share, "T%T",
                           mi_string_to_lvarchar("left"), "P%t", 2, "abc", MI_LIST_END);
}
