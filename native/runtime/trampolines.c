/* Made from the signature table by `npm run generate`. Do not edit. */
#include "milib.h"
#include "runtime.h"

MI_CONNECTION *mi_open(const char *db_name, const char *user, const char *password) {
  const intptr_t words[] = {(intptr_t)db_name, (intptr_t)user, (intptr_t)password};
  return (MI_CONNECTION *)datablade_upcall(236736205, 3, words, __builtin_return_address(0));
}

mi_integer mi_close(MI_CONNECTION *conn) {
  const intptr_t words[] = {(intptr_t)conn};
  return (mi_integer)datablade_upcall(972958922, 1, words, __builtin_return_address(0));
}

mi_integer mi_exec(MI_CONNECTION *conn, const char *command, mi_integer control) {
  const intptr_t words[] = {(intptr_t)conn, (intptr_t)command, (intptr_t)control};
  return (mi_integer)datablade_upcall(887382023, 3, words, __builtin_return_address(0));
}

mi_integer mi_get_result(MI_CONNECTION *conn) {
  const intptr_t words[] = {(intptr_t)conn};
  return (mi_integer)datablade_upcall(597203731, 1, words, __builtin_return_address(0));
}

MI_ROW *mi_next_row(MI_CONNECTION *conn, mi_integer *error) {
  const intptr_t words[] = {(intptr_t)conn, (intptr_t)error};
  return (MI_ROW *)datablade_upcall(152657554, 2, words, __builtin_return_address(0));
}

MI_ROW_DESC *mi_get_row_desc_without_row(MI_CONNECTION *conn) {
  const intptr_t words[] = {(intptr_t)conn};
  return (MI_ROW_DESC *)datablade_upcall(738240150, 1, words, __builtin_return_address(0));
}

mi_integer mi_query_finish(MI_CONNECTION *conn) {
  const intptr_t words[] = {(intptr_t)conn};
  return (mi_integer)datablade_upcall(635606242, 1, words, __builtin_return_address(0));
}

mi_integer mi_query_interrupt(MI_CONNECTION *conn, mi_integer block) {
  const intptr_t words[] = {(intptr_t)conn, (intptr_t)block};
  return (mi_integer)datablade_upcall(34691966, 2, words, __builtin_return_address(0));
}

mi_integer mi_result_row_count(MI_CONNECTION *conn) {
  const intptr_t words[] = {(intptr_t)conn};
  return (mi_integer)datablade_upcall(137052989, 1, words, __builtin_return_address(0));
}

mi_integer mi_value(MI_ROW *row, mi_integer column, MI_DATUM *value, mi_integer *length) {
  const intptr_t words[] = {(intptr_t)row, (intptr_t)column, (intptr_t)value, (intptr_t)length};
  return (mi_integer)datablade_upcall(1034323571, 4, words, __builtin_return_address(0));
}

mi_integer mi_value_by_name(MI_ROW *row, const char *name, MI_DATUM *value, mi_integer *length) {
  const intptr_t words[] = {(intptr_t)row, (intptr_t)name, (intptr_t)value, (intptr_t)length};
  return (mi_integer)datablade_upcall(733414504, 4, words, __builtin_return_address(0));
}

MI_ROW_DESC *mi_get_row_desc(MI_ROW *row) {
  const intptr_t words[] = {(intptr_t)row};
  return (MI_ROW_DESC *)datablade_upcall(461047593, 1, words, __builtin_return_address(0));
}

mi_integer mi_column_count(MI_ROW_DESC *row_desc) {
  const intptr_t words[] = {(intptr_t)row_desc};
  return (mi_integer)datablade_upcall(930510210, 1, words, __builtin_return_address(0));
}

mi_string *mi_column_name(MI_ROW_DESC *row_desc, mi_integer column) {
  const intptr_t words[] = {(intptr_t)row_desc, (intptr_t)column};
  return (mi_string *)datablade_upcall(858884664, 2, words, __builtin_return_address(0));
}

mi_integer mi_column_id(MI_ROW_DESC *row_desc, const char *name) {
  const intptr_t words[] = {(intptr_t)row_desc, (intptr_t)name};
  return (mi_integer)datablade_upcall(713764013, 2, words, __builtin_return_address(0));
}

mi_boolean mi_fp_argisnull(MI_FPARAM *fparam, mi_integer position) {
  const intptr_t words[] = {(intptr_t)fparam, (intptr_t)position};
  return (mi_boolean)datablade_upcall(839309193, 2, words, __builtin_return_address(0));
}

void mi_fp_setargisnull(MI_FPARAM *fparam, mi_integer position, mi_integer is_null) {
  const intptr_t words[] = {(intptr_t)fparam, (intptr_t)position, (intptr_t)is_null};
  datablade_upcall(1040097597, 3, words, __builtin_return_address(0));
}

mi_boolean mi_fp_returnisnull(MI_FPARAM *fparam, mi_integer position) {
  const intptr_t words[] = {(intptr_t)fparam, (intptr_t)position};
  return (mi_boolean)datablade_upcall(850308589, 2, words, __builtin_return_address(0));
}

void mi_fp_setreturnisnull(MI_FPARAM *fparam, mi_integer position, mi_integer is_null) {
  const intptr_t words[] = {(intptr_t)fparam, (intptr_t)position, (intptr_t)is_null};
  datablade_upcall(171343171, 3, words, __builtin_return_address(0));
}

void *mi_fp_funcstate(MI_FPARAM *fparam) {
  const intptr_t words[] = {(intptr_t)fparam};
  return (void *)datablade_upcall(125737197, 1, words, __builtin_return_address(0));
}

void mi_fp_setfuncstate(MI_FPARAM *fparam, void *state) {
  const intptr_t words[] = {(intptr_t)fparam, (intptr_t)state};
  datablade_upcall(21444628, 2, words, __builtin_return_address(0));
}

MI_SETREQUEST mi_fp_request(MI_FPARAM *fparam) {
  const intptr_t words[] = {(intptr_t)fparam};
  return (MI_SETREQUEST)datablade_upcall(45380074, 1, words, __builtin_return_address(0));
}

void mi_fp_setisdone(MI_FPARAM *fparam, mi_integer done) {
  const intptr_t words[] = {(intptr_t)fparam, (intptr_t)done};
  datablade_upcall(324019598, 2, words, __builtin_return_address(0));
}

mi_integer mi_fp_nargs(MI_FPARAM *fparam) {
  const intptr_t words[] = {(intptr_t)fparam};
  return (mi_integer)datablade_upcall(1042110835, 1, words, __builtin_return_address(0));
}

void *mi_alloc(mi_integer size) {
  const intptr_t words[] = {(intptr_t)size};
  return (void *)datablade_upcall(171614334, 1, words, __builtin_return_address(0));
}

void *mi_zalloc(mi_integer size) {
  const intptr_t words[] = {(intptr_t)size};
  return (void *)datablade_upcall(575153046, 1, words, __builtin_return_address(0));
}

void *mi_dalloc(mi_integer size, MI_MEMORY_DURATION duration) {
  const intptr_t words[] = {(intptr_t)size, (intptr_t)duration};
  return (void *)datablade_upcall(849190577, 2, words, __builtin_return_address(0));
}

void *mi_realloc(void *pointer, mi_integer size) {
  const intptr_t words[] = {(intptr_t)pointer, (intptr_t)size};
  return (void *)datablade_upcall(258401185, 2, words, __builtin_return_address(0));
}

void mi_free(void *pointer) {
  const intptr_t words[] = {(intptr_t)pointer};
  datablade_upcall(723934218, 1, words, __builtin_return_address(0));
}

MI_MEMORY_DURATION mi_switch_mem_duration(MI_MEMORY_DURATION duration) {
  const intptr_t words[] = {(intptr_t)duration};
  return (MI_MEMORY_DURATION)datablade_upcall(677858555, 1, words, __builtin_return_address(0));
}

MI_MEMORY_DURATION mi_get_memptr_duration(void *pointer) {
  const intptr_t words[] = {(intptr_t)pointer};
  return (MI_MEMORY_DURATION)datablade_upcall(837380693, 1, words, __builtin_return_address(0));
}

mi_lvarchar *mi_new_var(mi_integer length) {
  const intptr_t words[] = {(intptr_t)length};
  return (mi_lvarchar *)datablade_upcall(128377867, 1, words, __builtin_return_address(0));
}

mi_lvarchar *mi_var_copy(mi_lvarchar *var) {
  const intptr_t words[] = {(intptr_t)var};
  return (mi_lvarchar *)datablade_upcall(360571804, 1, words, __builtin_return_address(0));
}

mi_integer mi_var_free(mi_lvarchar *var) {
  const intptr_t words[] = {(intptr_t)var};
  return (mi_integer)datablade_upcall(808985735, 1, words, __builtin_return_address(0));
}

void mi_var_to_buffer(mi_lvarchar *var, char *buffer) {
  const intptr_t words[] = {(intptr_t)var, (intptr_t)buffer};
  datablade_upcall(299480507, 2, words, __builtin_return_address(0));
}

char *mi_get_vardata(mi_lvarchar *var) {
  const intptr_t words[] = {(intptr_t)var};
  return (char *)datablade_upcall(771963321, 1, words, __builtin_return_address(0));
}

char *mi_get_vardata_align(mi_lvarchar *var, mi_integer align) {
  const intptr_t words[] = {(intptr_t)var, (intptr_t)align};
  return (char *)datablade_upcall(808658024, 2, words, __builtin_return_address(0));
}

mi_integer mi_get_varlen(mi_lvarchar *var) {
  const intptr_t words[] = {(intptr_t)var};
  return (mi_integer)datablade_upcall(605955647, 1, words, __builtin_return_address(0));
}

void mi_set_vardata(mi_lvarchar *var, const void *data) {
  const intptr_t words[] = {(intptr_t)var, (intptr_t)data};
  datablade_upcall(964911112, 2, words, __builtin_return_address(0));
}

void mi_set_vardata_align(mi_lvarchar *var, const void *data, mi_integer align) {
  const intptr_t words[] = {(intptr_t)var, (intptr_t)data, (intptr_t)align};
  datablade_upcall(99699747, 3, words, __builtin_return_address(0));
}

void mi_set_varlen(mi_lvarchar *var, mi_integer length) {
  const intptr_t words[] = {(intptr_t)var, (intptr_t)length};
  datablade_upcall(336303254, 2, words, __builtin_return_address(0));
}

void mi_set_varptr(mi_lvarchar *var, char *data) {
  const intptr_t words[] = {(intptr_t)var, (intptr_t)data};
  datablade_upcall(474022043, 2, words, __builtin_return_address(0));
}

mi_string *mi_lvarchar_to_string(mi_lvarchar *var) {
  const intptr_t words[] = {(intptr_t)var};
  return (mi_string *)datablade_upcall(977184854, 1, words, __builtin_return_address(0));
}

mi_lvarchar *mi_string_to_lvarchar(const char *string) {
  const intptr_t words[] = {(intptr_t)string};
  return (mi_lvarchar *)datablade_upcall(344373780, 1, words, __builtin_return_address(0));
}

mi_integer mi_db_error_raise(MI_CONNECTION *conn, mi_integer type, const char *message, ...) {
  const intptr_t words[] = {(intptr_t)conn, (intptr_t)type, (intptr_t)message};
  return (mi_integer)datablade_upcall(941853845, 3, words, __builtin_return_address(0));
}
