/* The routines of twins.ts, in C. */
#include <mi.h>

mi_lvarchar *first_value(mi_lvarchar *query) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  MI_DATUM value;
  mi_integer error, length;
  mi_lvarchar *result;

  mi_exec(conn, mi_lvarchar_to_string(query), MI_QUERY_NORMAL);
  mi_get_result(conn);
  if (mi_value(mi_next_row(conn, &error), 0, &value, &length) == MI_NULL_VALUE) value = "nothing";
  result = mi_string_to_lvarchar(value);
  mi_close(conn);
  return result;
}

static void run(const char *statement) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  mi_exec(conn, statement, MI_QUERY_NORMAL);
  mi_query_finish(conn);
  mi_close(conn);
}

mi_integer binary_sum(void) {
  MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
  MI_DATUM value;
  MI_ROW *row;
  mi_integer error, length, sum = 0;

  mi_exec(conn, "SELECT n, n::FLOAT / 2 FROM t WHERE n IS NOT NULL", MI_QUERY_BINARY);
  mi_get_result(conn);
  while ((row = mi_next_row(conn, &error)) != NULL) {
    mi_value(row, 0, &value, &length);
    sum += (mi_integer)(intptr_t)value;
    mi_value(row, 1, &value, &length);
    sum += (mi_integer)(*(mi_double_precision *)value * 200);
  }
  mi_close(conn);
  return sum;
}

mi_integer refuse(mi_integer n) {
  run("INSERT INTO log VALUES (1)");
  if (n > 1) mi_db_error_raise(NULL, MI_EXCEPTION, "Too many: 100%s.");
  run("INSERT INTO log VALUES (2)");
  return n;
}

mi_integer caution(void) { return mi_db_error_raise(NULL, MI_MESSAGE, "Careful.") == MI_OK; }

mi_integer flip_null(mi_integer n, MI_FPARAM *fparam) {
  if (!mi_fp_argisnull(fparam, 0)) mi_fp_setreturnisnull(fparam, 0, MI_TRUE);
  return n + 7;
}

static mi_integer count_in(MI_MEMORY_DURATION duration, MI_FPARAM *fparam) {
  mi_integer *count = mi_fp_funcstate(fparam);
  if (count == NULL) {
    count = mi_dalloc(sizeof *count, duration);
    *count = 0;
    mi_fp_setfuncstate(fparam, count);
  }
  return ++*count;
}

mi_integer counter(MI_FPARAM *fparam) { return count_in(PER_COMMAND, fparam); }

mi_integer forgetful(MI_FPARAM *fparam) { return count_in(PER_ROUTINE, fparam); }

mi_lvarchar *doubled(mi_lvarchar *text) {
  mi_integer length = mi_get_varlen(text);
  char *buffer = mi_alloc(2 * length);
  mi_lvarchar *result = mi_new_var(2 * length);

  mi_var_to_buffer(text, buffer);
  memcpy(buffer + length, mi_get_vardata(text), (size_t)length);
  mi_set_vardata(result, buffer);
  mi_free(buffer);
  return result;
}

mi_lvarchar *scribble(mi_lvarchar *text) {
  mi_get_vardata(text)[0] = '#';
  return text;
}

mi_integer countdown(mi_integer from, MI_FPARAM *fparam) {
  mi_integer *next = mi_fp_funcstate(fparam);

  switch (mi_fp_request(fparam)) {
    case SET_INIT:
      next = mi_dalloc(sizeof *next, PER_COMMAND);
      *next = from;
      mi_fp_setfuncstate(fparam, next);
      return 0;
    case SET_RETONE:
      mi_fp_setisdone(fparam, *next == 0);
      return (*next)--;
    default:
      mi_free(next);
      return mi_db_error_raise(NULL, MI_MESSAGE, "Ended.");
  }
}

mi_integer descend(mi_integer levels) {
  char query[64];
  if (levels == 0) return 0;
  sprintf(query, "EXECUTE FUNCTION descend(%d)", levels - 1);
  return 1 + atoi(mi_lvarchar_to_string(first_value(mi_string_to_lvarchar(query))));
}

mi_integer overrun(void) {
  char *bytes = mi_alloc(4);
  bytes[4] = 1;
  return 1;
}

mi_integer free_twice(void) {
  void *block = mi_alloc(4);
  mi_free(block);
  mi_free(block);
  return 1;
}

mi_integer use_freed(void) {
  mi_lvarchar *text = mi_string_to_lvarchar("abc");
  mi_var_free(text);
  mi_get_varlen(text);
  return 1;
}

mi_boolean split(mi_integer n, mi_integer *half, mi_double_precision *third, mi_lvarchar *word, MI_FPARAM *fparam) {
  *half = n / 2;
  *third = n / 3.0;
  mi_set_varptr(word, mi_lvarchar_to_string(mi_string_to_lvarchar("even")));
  mi_set_varlen(word, 4);
  mi_fp_setargisnull(fparam, 1, MI_FALSE);
  mi_fp_setargisnull(fparam, 2, MI_FALSE);
  mi_fp_setargisnull(fparam, 3, n % 2);
  return MI_TRUE;
}

mi_boolean negate_in_place(mi_smallint *n) {
  *n = (mi_smallint)-*n;
  return MI_TRUE;
}
