/* Made from the signature table by `npm run generate`. Do not edit. */
#include "gls-questions.h"
#include "runtime.h"
#include "variadic.h"

MI_CONNECTION *(mi_open)(const char *db_name, const char *user, const char *password) {
  intptr_t datablade_words[] = {(intptr_t)db_name, (intptr_t)user, (intptr_t)password};
  return (MI_CONNECTION *)datablade_upcall(236736205, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_close)(MI_CONNECTION *conn) {
  intptr_t datablade_words[] = {(intptr_t)conn};
  return (mi_integer)datablade_upcall(972958922, 1, datablade_words, __builtin_return_address(0));
}

MI_CONNECTION *(mi_get_session_connection)(void) {
  intptr_t datablade_words[] = {0};
  return (MI_CONNECTION *)datablade_upcall(28938546, 0, datablade_words, __builtin_return_address(0));
}

MI_CONNECTION *(mi_server_connect)(MI_CONNECTION_INFO *info) {
  intptr_t datablade_words[] = {(intptr_t)info};
  return (MI_CONNECTION *)datablade_upcall(721831667, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_server_reconnect)(MI_CONNECTION *conn) {
  intptr_t datablade_words[] = {(intptr_t)conn};
  return (mi_integer)datablade_upcall(1046803901, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_login)(MI_CONNECTION *conn, MI_DATABASE_INFO *info) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)info};
  return (mi_integer)datablade_upcall(832865882, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_get_connection_info)(MI_CONNECTION *conn, MI_CONNECTION_INFO *info) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)info};
  return (mi_integer)datablade_upcall(243154988, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_get_default_connection_info)(MI_CONNECTION_INFO *info) {
  intptr_t datablade_words[] = {(intptr_t)info};
  return (mi_integer)datablade_upcall(689519084, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_set_default_connection_info)(MI_CONNECTION_INFO *info) {
  intptr_t datablade_words[] = {(intptr_t)info};
  return (mi_integer)datablade_upcall(917236981, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_get_database_info)(MI_CONNECTION *conn, MI_DATABASE_INFO *info) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)info};
  return (mi_integer)datablade_upcall(200081659, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_get_default_database_info)(MI_DATABASE_INFO *info) {
  intptr_t datablade_words[] = {(intptr_t)info};
  return (mi_integer)datablade_upcall(177251409, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_set_default_database_info)(MI_DATABASE_INFO *info) {
  intptr_t datablade_words[] = {(intptr_t)info};
  return (mi_integer)datablade_upcall(719652410, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_get_parameter_info)(MI_PARAMETER_INFO *info) {
  intptr_t datablade_words[] = {(intptr_t)info};
  return (mi_integer)datablade_upcall(497326405, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_set_parameter_info)(const MI_PARAMETER_INFO *info) {
  intptr_t datablade_words[] = {(intptr_t)info};
  return (mi_integer)datablade_upcall(974223120, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_get_connection_user_data)(MI_CONNECTION *conn, void **data) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)data};
  return (mi_integer)datablade_upcall(175031149, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_set_connection_user_data)(MI_CONNECTION *conn, void *data) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)data};
  return (mi_integer)datablade_upcall(579886318, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_get_connection_option)(MI_CONNECTION *conn, mi_integer option, mi_integer *result) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)option, (intptr_t)result};
  return (mi_integer)datablade_upcall(219378039, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_get_id)(MI_CONNECTION *conn, MI_ID which) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)which};
  return (mi_integer)datablade_upcall(603983578, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_get_serverenv)(const char *name, mi_string **value) {
  intptr_t datablade_words[] = {(intptr_t)name, (intptr_t)value};
  return (mi_integer)datablade_upcall(1039305627, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_client)(void) {
  intptr_t datablade_words[] = {0};
  return (mi_integer)datablade_upcall(545755552, 0, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_client_locale)(void) {
  intptr_t datablade_words[] = {0};
  return (mi_string *)datablade_upcall(68824427, 0, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_init_library)(mi_integer flags) {
  intptr_t datablade_words[] = {(intptr_t)flags};
  return (mi_integer)datablade_upcall(80574599, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_dbcreate)(MI_CONNECTION *conn, const MI_DATABASE_INFO *info, const char *dbspace, MI_DBCREATE_FLAGS flag) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)info, (intptr_t)dbspace, (intptr_t)flag};
  return (mi_integer)datablade_upcall(138199796, 4, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_dbdrop)(MI_CONNECTION *conn, const MI_DATABASE_INFO *info) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)info};
  return (mi_integer)datablade_upcall(301487450, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_get_dbnames)(MI_CONNECTION *conn, mi_string *names[], mi_integer most, char *buffer, mi_integer size) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)names, (intptr_t)most, (intptr_t)buffer, (intptr_t)size};
  return (mi_integer)datablade_upcall(674583090, 5, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_sysname)(const char *name) {
  intptr_t datablade_words[] = {(intptr_t)name};
  return (mi_string *)datablade_upcall(118756961, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_get_next_sysname)(mi_integer *handle, char *buffer, mi_integer length) {
  intptr_t datablade_words[] = {(intptr_t)handle, (intptr_t)buffer, (intptr_t)length};
  return (mi_integer)datablade_upcall(80907743, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_exec)(MI_CONNECTION *conn, const char *command, mi_integer control) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)command, (intptr_t)control};
  return (mi_integer)datablade_upcall(887382023, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_get_result)(MI_CONNECTION *conn) {
  intptr_t datablade_words[] = {(intptr_t)conn};
  return (mi_integer)datablade_upcall(597203731, 1, datablade_words, __builtin_return_address(0));
}

MI_ROW *(mi_next_row)(MI_CONNECTION *conn, mi_integer *error) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)error};
  return (MI_ROW *)datablade_upcall(152657554, 2, datablade_words, __builtin_return_address(0));
}

MI_ROW_DESC *(mi_get_row_desc_without_row)(MI_CONNECTION *conn) {
  intptr_t datablade_words[] = {(intptr_t)conn};
  return (MI_ROW_DESC *)datablade_upcall(738240150, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_query_finish)(MI_CONNECTION *conn) {
  intptr_t datablade_words[] = {(intptr_t)conn};
  return (mi_integer)datablade_upcall(635606242, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_query_interrupt)(MI_CONNECTION *conn, mi_integer block) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)block};
  return (mi_integer)datablade_upcall(34691966, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_result_row_count)(MI_CONNECTION *conn) {
  intptr_t datablade_words[] = {(intptr_t)conn};
  return (mi_integer)datablade_upcall(137052989, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_result_command_name)(MI_CONNECTION *conn) {
  intptr_t datablade_words[] = {(intptr_t)conn};
  return (mi_string *)datablade_upcall(934777814, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_result_reference)(MI_CONNECTION *conn, mi_integer *reference) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)reference};
  return (mi_integer)datablade_upcall(358222080, 2, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_current_command_name)(MI_CONNECTION *conn) {
  intptr_t datablade_words[] = {(intptr_t)conn};
  return (mi_string *)datablade_upcall(202399905, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_binary_query)(MI_CONNECTION *conn) {
  intptr_t datablade_words[] = {(intptr_t)conn};
  return (mi_integer)datablade_upcall(944162185, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_command_is_finished)(MI_CONNECTION *conn) {
  intptr_t datablade_words[] = {(intptr_t)conn};
  return (mi_integer)datablade_upcall(44167162, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_last_serial)(MI_CONNECTION *conn, mi_integer *value) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)value};
  return (mi_integer)datablade_upcall(511322177, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_last_serial8)(MI_CONNECTION *conn, mi_int8 *value) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)value};
  return (mi_integer)datablade_upcall(160265409, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_last_bigserial)(MI_CONNECTION *conn, mi_bigint *value) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)value};
  return (mi_integer)datablade_upcall(1012863350, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_value)(MI_ROW *row, mi_integer column, MI_DATUM *value, mi_integer *length) {
  intptr_t datablade_words[] = {(intptr_t)row, (intptr_t)column, (intptr_t)value, (intptr_t)length};
  return (mi_integer)datablade_upcall(1034323571, 4, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_value_by_name)(MI_ROW *row, const char *name, MI_DATUM *value, mi_integer *length) {
  intptr_t datablade_words[] = {(intptr_t)row, (intptr_t)name, (intptr_t)value, (intptr_t)length};
  return (mi_integer)datablade_upcall(733414504, 4, datablade_words, __builtin_return_address(0));
}

MI_ROW_DESC *(mi_get_row_desc)(MI_ROW *row) {
  intptr_t datablade_words[] = {(intptr_t)row};
  return (MI_ROW_DESC *)datablade_upcall(461047593, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_column_count)(MI_ROW_DESC *row_desc) {
  intptr_t datablade_words[] = {(intptr_t)row_desc};
  return (mi_integer)datablade_upcall(930510210, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_column_name)(MI_ROW_DESC *row_desc, mi_integer column) {
  intptr_t datablade_words[] = {(intptr_t)row_desc, (intptr_t)column};
  return (mi_string *)datablade_upcall(858884664, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_column_id)(MI_ROW_DESC *row_desc, const char *name) {
  intptr_t datablade_words[] = {(intptr_t)row_desc, (intptr_t)name};
  return (mi_integer)datablade_upcall(713764013, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_column_nullable)(MI_ROW_DESC *row_desc, mi_integer column) {
  intptr_t datablade_words[] = {(intptr_t)row_desc, (intptr_t)column};
  return (mi_integer)datablade_upcall(997976508, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_column_precision)(MI_ROW_DESC *row_desc, mi_integer column) {
  intptr_t datablade_words[] = {(intptr_t)row_desc, (intptr_t)column};
  return (mi_integer)datablade_upcall(680175739, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_column_scale)(MI_ROW_DESC *row_desc, mi_integer column) {
  intptr_t datablade_words[] = {(intptr_t)row_desc, (intptr_t)column};
  return (mi_integer)datablade_upcall(835125276, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_column_bound)(MI_ROW_DESC *row_desc, mi_integer column) {
  intptr_t datablade_words[] = {(intptr_t)row_desc, (intptr_t)column};
  return (mi_integer)datablade_upcall(195175040, 2, datablade_words, __builtin_return_address(0));
}

MI_TYPEID *(mi_column_type_id)(MI_ROW_DESC *row_desc, mi_integer column) {
  intptr_t datablade_words[] = {(intptr_t)row_desc, (intptr_t)column};
  return (MI_TYPEID *)datablade_upcall(944060862, 2, datablade_words, __builtin_return_address(0));
}

MI_TYPE_DESC *(mi_column_typedesc)(MI_ROW_DESC *row_desc, mi_integer column) {
  intptr_t datablade_words[] = {(intptr_t)row_desc, (intptr_t)column};
  return (MI_TYPE_DESC *)datablade_upcall(1054349887, 2, datablade_words, __builtin_return_address(0));
}

MI_TYPEID *(mi_rowdesc_typeid)(MI_ROW_DESC *row_desc) {
  intptr_t datablade_words[] = {(intptr_t)row_desc};
  return (MI_TYPEID *)datablade_upcall(464501061, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_column_default)(MI_ROW_DESC *row_desc, mi_integer column, MI_DATUM *value) {
  intptr_t datablade_words[] = {(intptr_t)row_desc, (intptr_t)column, (intptr_t)value};
  return (mi_integer)datablade_upcall(147187803, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_column_default_string)(MI_ROW_DESC *row_desc, mi_integer column, mi_string **text) {
  intptr_t datablade_words[] = {(intptr_t)row_desc, (intptr_t)column, (intptr_t)text};
  return (mi_integer)datablade_upcall(149906233, 3, datablade_words, __builtin_return_address(0));
}

MI_ROW_DESC *(mi_row_desc_create)(MI_TYPEID *type_id) {
  intptr_t datablade_words[] = {(intptr_t)type_id};
  return (MI_ROW_DESC *)datablade_upcall(415692327, 1, datablade_words, __builtin_return_address(0));
}

void (mi_row_desc_free)(MI_ROW_DESC *row_desc) {
  intptr_t datablade_words[] = {(intptr_t)row_desc};
  datablade_upcall(1012515782, 1, datablade_words, __builtin_return_address(0));
}

MI_ROW_DESC *(mi_get_row_desc_from_type_desc)(MI_TYPE_DESC *type_desc) {
  intptr_t datablade_words[] = {(intptr_t)type_desc};
  return (MI_ROW_DESC *)datablade_upcall(147129266, 1, datablade_words, __builtin_return_address(0));
}

MI_ROW *(mi_row_create)(MI_CONNECTION *conn, MI_ROW_DESC *row_desc, MI_DATUM values[], mi_boolean nulls[]) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)row_desc, (intptr_t)values, (intptr_t)nulls};
  return (MI_ROW *)datablade_upcall(477748557, 4, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_row_free)(MI_ROW *row) {
  intptr_t datablade_words[] = {(intptr_t)row};
  return (mi_integer)datablade_upcall(333759172, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_fp_argisnull)(MI_FPARAM *fparam, mi_integer position) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position};
  return (mi_boolean)datablade_upcall(839309193, 2, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setargisnull)(MI_FPARAM *fparam, mi_integer position, mi_integer is_null) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position, (intptr_t)is_null};
  datablade_upcall(1040097597, 3, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_fp_returnisnull)(MI_FPARAM *fparam, mi_integer position) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position};
  return (mi_boolean)datablade_upcall(850308589, 2, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setreturnisnull)(MI_FPARAM *fparam, mi_integer position, mi_integer is_null) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position, (intptr_t)is_null};
  datablade_upcall(171343171, 3, datablade_words, __builtin_return_address(0));
}

void *(mi_fp_funcstate)(MI_FPARAM *fparam) {
  intptr_t datablade_words[] = {(intptr_t)fparam};
  return (void *)datablade_upcall(125737197, 1, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setfuncstate)(MI_FPARAM *fparam, void *state) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)state};
  datablade_upcall(21444628, 2, datablade_words, __builtin_return_address(0));
}

MI_SETREQUEST (mi_fp_request)(MI_FPARAM *fparam) {
  intptr_t datablade_words[] = {(intptr_t)fparam};
  return (MI_SETREQUEST)datablade_upcall(45380074, 1, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setisdone)(MI_FPARAM *fparam, mi_integer done) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)done};
  datablade_upcall(324019598, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_fp_nargs)(MI_FPARAM *fparam) {
  intptr_t datablade_words[] = {(intptr_t)fparam};
  return (mi_integer)datablade_upcall(1042110835, 1, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setnargs)(MI_FPARAM *fparam, mi_integer count) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)count};
  datablade_upcall(955860418, 2, datablade_words, __builtin_return_address(0));
}

MI_TYPEID *(mi_fp_argtype)(MI_FPARAM *fparam, mi_integer position) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position};
  return (MI_TYPEID *)datablade_upcall(135954287, 2, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setargtype)(MI_FPARAM *fparam, mi_integer position, MI_TYPEID *type_id) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position, (intptr_t)type_id};
  datablade_upcall(217607409, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_fp_arglen)(MI_FPARAM *fparam, mi_integer position) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position};
  return (mi_integer)datablade_upcall(797983087, 2, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setarglen)(MI_FPARAM *fparam, mi_integer position, mi_integer length) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position, (intptr_t)length};
  datablade_upcall(479749423, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_fp_argprec)(MI_FPARAM *fparam, mi_integer position) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position};
  return (mi_integer)datablade_upcall(888135067, 2, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setargprec)(MI_FPARAM *fparam, mi_integer position, mi_integer precision) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position, (intptr_t)precision};
  datablade_upcall(330355260, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_fp_argscale)(MI_FPARAM *fparam, mi_integer position) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position};
  return (mi_integer)datablade_upcall(366795072, 2, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setargscale)(MI_FPARAM *fparam, mi_integer position, mi_integer scale) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position, (intptr_t)scale};
  datablade_upcall(715098335, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_fp_nrets)(MI_FPARAM *fparam) {
  intptr_t datablade_words[] = {(intptr_t)fparam};
  return (mi_integer)datablade_upcall(518830434, 1, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setnrets)(MI_FPARAM *fparam, mi_integer count) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)count};
  datablade_upcall(58661980, 2, datablade_words, __builtin_return_address(0));
}

MI_TYPEID *(mi_fp_rettype)(MI_FPARAM *fparam, mi_integer position) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position};
  return (MI_TYPEID *)datablade_upcall(799631539, 2, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setrettype)(MI_FPARAM *fparam, mi_integer position, MI_TYPEID *type_id) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position, (intptr_t)type_id};
  datablade_upcall(575514867, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_fp_retlen)(MI_FPARAM *fparam, mi_integer position) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position};
  return (mi_integer)datablade_upcall(168123005, 2, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setretlen)(MI_FPARAM *fparam, mi_integer position, mi_integer length) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position, (intptr_t)length};
  datablade_upcall(154992602, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_fp_retprec)(MI_FPARAM *fparam, mi_integer position) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position};
  return (mi_integer)datablade_upcall(586021707, 2, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setretprec)(MI_FPARAM *fparam, mi_integer position, mi_integer precision) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position, (intptr_t)precision};
  datablade_upcall(241277046, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_fp_retscale)(MI_FPARAM *fparam, mi_integer position) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position};
  return (mi_integer)datablade_upcall(841336467, 2, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setretscale)(MI_FPARAM *fparam, mi_integer position, mi_integer scale) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)position, (intptr_t)scale};
  datablade_upcall(135248383, 3, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_fp_funcname)(MI_FPARAM *fparam) {
  intptr_t datablade_words[] = {(intptr_t)fparam};
  return (mi_string *)datablade_upcall(889147561, 1, datablade_words, __builtin_return_address(0));
}

mi_funcid (mi_fp_getfuncid)(MI_FPARAM *fparam) {
  intptr_t datablade_words[] = {(intptr_t)fparam};
  return (mi_funcid)datablade_upcall(421135653, 1, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setfuncid)(MI_FPARAM *fparam, mi_funcid id) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)id};
  datablade_upcall(151300380, 2, datablade_words, __builtin_return_address(0));
}

MI_ROW *(mi_fp_getrow)(MI_FPARAM *fparam) {
  intptr_t datablade_words[] = {(intptr_t)fparam};
  return (MI_ROW *)datablade_upcall(298256655, 1, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setrow)(MI_FPARAM *fparam, MI_ROW *row) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)row};
  datablade_upcall(167072624, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_fp_getcolid)(MI_FPARAM *fparam) {
  intptr_t datablade_words[] = {(intptr_t)fparam};
  return (mi_integer)datablade_upcall(99012896, 1, datablade_words, __builtin_return_address(0));
}

void (mi_fp_setcolid)(MI_FPARAM *fparam, mi_integer column) {
  intptr_t datablade_words[] = {(intptr_t)fparam, (intptr_t)column};
  datablade_upcall(291185427, 2, datablade_words, __builtin_return_address(0));
}

MI_FPARAM *(mi_fparam_allocate)(mi_integer count) {
  intptr_t datablade_words[] = {(intptr_t)count};
  return (MI_FPARAM *)datablade_upcall(22005339, 1, datablade_words, __builtin_return_address(0));
}

MI_FPARAM *(mi_fparam_copy)(MI_FPARAM *fparam) {
  intptr_t datablade_words[] = {(intptr_t)fparam};
  return (MI_FPARAM *)datablade_upcall(907393709, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_fparam_free)(MI_FPARAM *fparam) {
  intptr_t datablade_words[] = {(intptr_t)fparam};
  return (mi_integer)datablade_upcall(549453441, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_fp_usr_fparam)(MI_FPARAM *fparam) {
  intptr_t datablade_words[] = {(intptr_t)fparam};
  return (mi_boolean)datablade_upcall(514598534, 1, datablade_words, __builtin_return_address(0));
}

MI_FPARAM *(mi_fparam_get_current)(void) {
  intptr_t datablade_words[] = {0};
  return (MI_FPARAM *)datablade_upcall(576412743, 0, datablade_words, __builtin_return_address(0));
}

void *(mi_alloc)(mi_integer size) {
  intptr_t datablade_words[] = {(intptr_t)size};
  return (void *)datablade_upcall(171614334, 1, datablade_words, __builtin_return_address(0));
}

void *(mi_zalloc)(mi_integer size) {
  intptr_t datablade_words[] = {(intptr_t)size};
  return (void *)datablade_upcall(575153046, 1, datablade_words, __builtin_return_address(0));
}

void *(mi_dalloc)(mi_integer size, MI_MEMORY_DURATION duration) {
  intptr_t datablade_words[] = {(intptr_t)size, (intptr_t)duration};
  return (void *)datablade_upcall(849190577, 2, datablade_words, __builtin_return_address(0));
}

void *(mi_realloc)(void *pointer, mi_integer size) {
  intptr_t datablade_words[] = {(intptr_t)pointer, (intptr_t)size};
  return (void *)datablade_upcall(258401185, 2, datablade_words, __builtin_return_address(0));
}

void (mi_free)(void *pointer) {
  intptr_t datablade_words[] = {(intptr_t)pointer};
  datablade_upcall(723934218, 1, datablade_words, __builtin_return_address(0));
}

MI_MEMORY_DURATION (mi_switch_mem_duration)(MI_MEMORY_DURATION duration) {
  intptr_t datablade_words[] = {(intptr_t)duration};
  return (MI_MEMORY_DURATION)datablade_upcall(677858555, 1, datablade_words, __builtin_return_address(0));
}

MI_MEMORY_DURATION (mi_get_memptr_duration)(void *pointer) {
  intptr_t datablade_words[] = {(intptr_t)pointer};
  return (MI_MEMORY_DURATION)datablade_upcall(837380693, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_get_duration_size)(MI_MEMORY_DURATION duration) {
  intptr_t datablade_words[] = {(intptr_t)duration};
  return (mi_integer)datablade_upcall(986536855, 1, datablade_words, __builtin_return_address(0));
}

mi_lvarchar *(mi_new_var)(mi_integer length) {
  intptr_t datablade_words[] = {(intptr_t)length};
  return (mi_lvarchar *)datablade_upcall(128377867, 1, datablade_words, __builtin_return_address(0));
}

mi_lvarchar *(mi_var_copy)(mi_lvarchar *var) {
  intptr_t datablade_words[] = {(intptr_t)var};
  return (mi_lvarchar *)datablade_upcall(360571804, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_var_free)(mi_lvarchar *var) {
  intptr_t datablade_words[] = {(intptr_t)var};
  return (mi_integer)datablade_upcall(808985735, 1, datablade_words, __builtin_return_address(0));
}

void (mi_var_to_buffer)(mi_lvarchar *var, char *buffer) {
  intptr_t datablade_words[] = {(intptr_t)var, (intptr_t)buffer};
  datablade_upcall(299480507, 2, datablade_words, __builtin_return_address(0));
}

char *(mi_get_vardata)(mi_lvarchar *var) {
  intptr_t datablade_words[] = {(intptr_t)var};
  const datablade_varying *datablade_answers = datablade_known(datablade_words[0]);
  if (datablade_answers) return (char *)datablade_answers->data;
  return (char *)datablade_upcall(771963321, 1, datablade_words, __builtin_return_address(0));
}

char *(mi_get_vardata_align)(mi_lvarchar *var, mi_integer align) {
  intptr_t datablade_words[] = {(intptr_t)var, (intptr_t)align};
  return (char *)datablade_upcall(808658024, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_get_varlen)(mi_lvarchar *var) {
  intptr_t datablade_words[] = {(intptr_t)var};
  const datablade_varying *datablade_answers = datablade_known(datablade_words[0]);
  if (datablade_answers) return (mi_integer)datablade_answers->length;
  return (mi_integer)datablade_upcall(605955647, 1, datablade_words, __builtin_return_address(0));
}

void (mi_set_vardata)(mi_lvarchar *var, const void *data) {
  intptr_t datablade_words[] = {(intptr_t)var, (intptr_t)data};
  datablade_upcall(964911112, 2, datablade_words, __builtin_return_address(0));
}

void (mi_set_vardata_align)(mi_lvarchar *var, const void *data, mi_integer align) {
  intptr_t datablade_words[] = {(intptr_t)var, (intptr_t)data, (intptr_t)align};
  datablade_upcall(99699747, 3, datablade_words, __builtin_return_address(0));
}

void (mi_set_varlen)(mi_lvarchar *var, mi_integer length) {
  intptr_t datablade_words[] = {(intptr_t)var, (intptr_t)length};
  datablade_upcall(336303254, 2, datablade_words, __builtin_return_address(0));
}

void (mi_set_varptr)(mi_lvarchar *var, char *data) {
  intptr_t datablade_words[] = {(intptr_t)var, (intptr_t)data};
  datablade_upcall(474022043, 2, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_lvarchar_to_string)(mi_lvarchar *var) {
  intptr_t datablade_words[] = {(intptr_t)var};
  return (mi_string *)datablade_upcall(977184854, 1, datablade_words, __builtin_return_address(0));
}

mi_lvarchar *(mi_string_to_lvarchar)(const char *string) {
  intptr_t datablade_words[] = {(intptr_t)string};
  return (mi_lvarchar *)datablade_upcall(344373780, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_db_error_raise)(MI_CONNECTION *conn, mi_integer type, const char *message, ...) {
  intptr_t datablade_words[DATABLADE_MAX_WORDS] = {(intptr_t)conn, (intptr_t)type, (intptr_t)message};
  va_list datablade_rest;
  va_start(datablade_rest, message);
  datablade_collect_words(datablade_words, 3, datablade_rest);
  va_end(datablade_rest);
  return (mi_integer)datablade_upcall(941853845, DATABLADE_MAX_WORDS, datablade_words, __builtin_return_address(0));
}

void (mi_errmsg)(MI_ERROR_DESC *error, char *buffer, mi_integer length) {
  intptr_t datablade_words[] = {(intptr_t)error, (intptr_t)buffer, (intptr_t)length};
  datablade_upcall(44450837, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_error_level)(MI_ERROR_DESC *error) {
  intptr_t datablade_words[] = {(intptr_t)error};
  return (mi_integer)datablade_upcall(863216341, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_error_sql_state)(MI_ERROR_DESC *error, char *buffer, mi_integer length) {
  intptr_t datablade_words[] = {(intptr_t)error, (intptr_t)buffer, (intptr_t)length};
  return (mi_integer)datablade_upcall(286988659, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_error_sqlcode)(MI_ERROR_DESC *error, mi_integer *sqlcode) {
  intptr_t datablade_words[] = {(intptr_t)error, (intptr_t)sqlcode};
  return (mi_integer)datablade_upcall(831819914, 2, datablade_words, __builtin_return_address(0));
}

MI_ERROR_DESC *(mi_error_desc_next)(MI_ERROR_DESC *error) {
  intptr_t datablade_words[] = {(intptr_t)error};
  return (MI_ERROR_DESC *)datablade_upcall(934098429, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_error_desc_finish)(MI_ERROR_DESC *error) {
  intptr_t datablade_words[] = {(intptr_t)error};
  return (mi_integer)datablade_upcall(657901140, 1, datablade_words, __builtin_return_address(0));
}

MI_ERROR_DESC *(mi_error_desc_copy)(MI_ERROR_DESC *error) {
  intptr_t datablade_words[] = {(intptr_t)error};
  return (MI_ERROR_DESC *)datablade_upcall(995555505, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_error_desc_is_copy)(MI_ERROR_DESC *error) {
  intptr_t datablade_words[] = {(intptr_t)error};
  return (mi_integer)datablade_upcall(751833280, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_error_desc_destroy)(MI_ERROR_DESC *error) {
  intptr_t datablade_words[] = {(intptr_t)error};
  return (mi_integer)datablade_upcall(504986165, 1, datablade_words, __builtin_return_address(0));
}

mint (decadd)(dec_t *a, dec_t *b, dec_t *result) {
  intptr_t datablade_words[] = {(intptr_t)a, (intptr_t)b, (intptr_t)result};
  return (mint)datablade_upcall(497026141, 3, datablade_words, __builtin_return_address(0));
}

mint (decsub)(dec_t *a, dec_t *b, dec_t *result) {
  intptr_t datablade_words[] = {(intptr_t)a, (intptr_t)b, (intptr_t)result};
  return (mint)datablade_upcall(810683973, 3, datablade_words, __builtin_return_address(0));
}

mint (decmul)(dec_t *a, dec_t *b, dec_t *result) {
  intptr_t datablade_words[] = {(intptr_t)a, (intptr_t)b, (intptr_t)result};
  return (mint)datablade_upcall(636965440, 3, datablade_words, __builtin_return_address(0));
}

mint (decdiv)(dec_t *a, dec_t *b, dec_t *result) {
  intptr_t datablade_words[] = {(intptr_t)a, (intptr_t)b, (intptr_t)result};
  return (mint)datablade_upcall(560905465, 3, datablade_words, __builtin_return_address(0));
}

mint (deccmp)(dec_t *a, dec_t *b) {
  intptr_t datablade_words[] = {(intptr_t)a, (intptr_t)b};
  return (mint)datablade_upcall(618573573, 2, datablade_words, __builtin_return_address(0));
}

void (deccopy)(dec_t *source, dec_t *target) {
  intptr_t datablade_words[] = {(intptr_t)source, (intptr_t)target};
  datablade_upcall(484003326, 2, datablade_words, __builtin_return_address(0));
}

void (decround)(dec_t *dec, mint scale) {
  intptr_t datablade_words[] = {(intptr_t)dec, (intptr_t)scale};
  datablade_upcall(795545806, 2, datablade_words, __builtin_return_address(0));
}

void (dectrunc)(dec_t *dec, mint scale) {
  intptr_t datablade_words[] = {(intptr_t)dec, (intptr_t)scale};
  datablade_upcall(109433098, 2, datablade_words, __builtin_return_address(0));
}

mint (deccvasc)(const void *string, mint len, dec_t *result) {
  intptr_t datablade_words[] = {(intptr_t)string, (intptr_t)len, (intptr_t)result};
  return (mint)datablade_upcall(298176389, 3, datablade_words, __builtin_return_address(0));
}

mint (deccvdbl)(double value, dec_t *result) {
  intptr_t datablade_words[] = {datablade_bits(value), (intptr_t)result};
  return (mint)datablade_upcall(525827321, 2, datablade_words, __builtin_return_address(0));
}

mint (deccvflt)(double value, dec_t *result) {
  intptr_t datablade_words[] = {datablade_bits(value), (intptr_t)result};
  return (mint)datablade_upcall(724389419, 2, datablade_words, __builtin_return_address(0));
}

mint (deccvint)(mint value, dec_t *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(774470114, 2, datablade_words, __builtin_return_address(0));
}

mint (deccvlong)(int4 value, dec_t *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(571817511, 2, datablade_words, __builtin_return_address(0));
}

mint (dectodbl)(dec_t *dec, double *result) {
  intptr_t datablade_words[] = {(intptr_t)dec, (intptr_t)result};
  return (mint)datablade_upcall(917008214, 2, datablade_words, __builtin_return_address(0));
}

mint (dectoflt)(dec_t *dec, float *result) {
  intptr_t datablade_words[] = {(intptr_t)dec, (intptr_t)result};
  return (mint)datablade_upcall(106647506, 2, datablade_words, __builtin_return_address(0));
}

mint (dectoint)(dec_t *dec, mint *result) {
  intptr_t datablade_words[] = {(intptr_t)dec, (intptr_t)result};
  return (mint)datablade_upcall(657534987, 2, datablade_words, __builtin_return_address(0));
}

mint (dectolong)(dec_t *dec, int4 *result) {
  intptr_t datablade_words[] = {(intptr_t)dec, (intptr_t)result};
  return (mint)datablade_upcall(885325550, 2, datablade_words, __builtin_return_address(0));
}

mint (dectoasc)(dec_t *dec, char *buffer, mint len, mint right) {
  intptr_t datablade_words[] = {(intptr_t)dec, (intptr_t)buffer, (intptr_t)len, (intptr_t)right};
  return (mint)datablade_upcall(146546766, 4, datablade_words, __builtin_return_address(0));
}

mi_string *(dececvt)(dec_t *dec, mint ndigit, mint *decpt, mint *sign) {
  intptr_t datablade_words[] = {(intptr_t)dec, (intptr_t)ndigit, (intptr_t)decpt, (intptr_t)sign};
  return (mi_string *)datablade_upcall(33398460, 4, datablade_words, __builtin_return_address(0));
}

mi_string *(decfcvt)(dec_t *dec, mint ndigit, mint *decpt, mint *sign) {
  intptr_t datablade_words[] = {(intptr_t)dec, (intptr_t)ndigit, (intptr_t)decpt, (intptr_t)sign};
  return (mi_string *)datablade_upcall(754938017, 4, datablade_words, __builtin_return_address(0));
}

mint (rfmtdec)(dec_t *dec, const char *format, char *buffer) {
  intptr_t datablade_words[] = {(intptr_t)dec, (intptr_t)format, (intptr_t)buffer};
  return (mint)datablade_upcall(442225676, 3, datablade_words, __builtin_return_address(0));
}

mint (rfmtdouble)(double value, const char *format, char *buffer) {
  intptr_t datablade_words[] = {datablade_bits(value), (intptr_t)format, (intptr_t)buffer};
  return (mint)datablade_upcall(521440125, 3, datablade_words, __builtin_return_address(0));
}

mint (rfmtlong)(int4 value, const char *format, char *buffer) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)format, (intptr_t)buffer};
  return (mint)datablade_upcall(185082501, 3, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8add)(ifx_int8_t *a, ifx_int8_t *b, ifx_int8_t *result) {
  intptr_t datablade_words[] = {(intptr_t)a, (intptr_t)b, (intptr_t)result};
  return (mint)datablade_upcall(1010369834, 3, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8sub)(ifx_int8_t *a, ifx_int8_t *b, ifx_int8_t *result) {
  intptr_t datablade_words[] = {(intptr_t)a, (intptr_t)b, (intptr_t)result};
  return (mint)datablade_upcall(461762, 3, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8mul)(ifx_int8_t *a, ifx_int8_t *b, ifx_int8_t *result) {
  intptr_t datablade_words[] = {(intptr_t)a, (intptr_t)b, (intptr_t)result};
  return (mint)datablade_upcall(226980097, 3, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8div)(ifx_int8_t *a, ifx_int8_t *b, ifx_int8_t *result) {
  intptr_t datablade_words[] = {(intptr_t)a, (intptr_t)b, (intptr_t)result};
  return (mint)datablade_upcall(236595352, 3, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8cmp)(ifx_int8_t *a, ifx_int8_t *b) {
  intptr_t datablade_words[] = {(intptr_t)a, (intptr_t)b};
  return (mint)datablade_upcall(853641463, 2, datablade_words, __builtin_return_address(0));
}

void (ifx_int8copy)(ifx_int8_t *source, ifx_int8_t *target) {
  intptr_t datablade_words[] = {(intptr_t)source, (intptr_t)target};
  datablade_upcall(966143405, 2, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8cvasc)(const void *string, mint len, ifx_int8_t *result) {
  intptr_t datablade_words[] = {(intptr_t)string, (intptr_t)len, (intptr_t)result};
  return (mint)datablade_upcall(547617054, 3, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8cvdbl)(double value, ifx_int8_t *result) {
  intptr_t datablade_words[] = {datablade_bits(value), (intptr_t)result};
  return (mint)datablade_upcall(205974811, 2, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8cvflt)(double value, ifx_int8_t *result) {
  intptr_t datablade_words[] = {datablade_bits(value), (intptr_t)result};
  return (mint)datablade_upcall(19899668, 2, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8cvdec)(dec_t *value, ifx_int8_t *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(143242608, 2, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8cvint)(mint value, ifx_int8_t *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(898990827, 2, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8cvlong)(int4 value, ifx_int8_t *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(98221160, 2, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8toasc)(ifx_int8_t *value, char *buffer, mint len) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)buffer, (intptr_t)len};
  return (mint)datablade_upcall(1031765155, 3, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8todbl)(ifx_int8_t *value, double *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(93207536, 2, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8toflt)(ifx_int8_t *value, float *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(970825815, 2, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8todec)(ifx_int8_t *value, dec_t *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(130821065, 2, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8toint)(ifx_int8_t *value, mint *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(275496092, 2, datablade_words, __builtin_return_address(0));
}

mint (ifx_int8tolong)(ifx_int8_t *value, int4 *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(531608615, 2, datablade_words, __builtin_return_address(0));
}

mint (bigintcvasc)(const void *string, mint len, bigint *result) {
  intptr_t datablade_words[] = {(intptr_t)string, (intptr_t)len, (intptr_t)result};
  return (mint)datablade_upcall(409485164, 3, datablade_words, __builtin_return_address(0));
}

mint (bigintcvdbl)(double value, bigint *result) {
  intptr_t datablade_words[] = {datablade_bits(value), (intptr_t)result};
  return (mint)datablade_upcall(30835661, 2, datablade_words, __builtin_return_address(0));
}

mint (bigintcvflt)(double value, bigint *result) {
  intptr_t datablade_words[] = {datablade_bits(value), (intptr_t)result};
  return (mint)datablade_upcall(284315470, 2, datablade_words, __builtin_return_address(0));
}

mint (bigintcvdec)(dec_t *value, bigint *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(152510173, 2, datablade_words, __builtin_return_address(0));
}

mint (bigintcvifx_int8)(ifx_int8_t *value, bigint *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(139609727, 2, datablade_words, __builtin_return_address(0));
}

mint (bigintcvint2)(int2 value, bigint *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(573864347, 2, datablade_words, __builtin_return_address(0));
}

mint (bigintcvint4)(int4 value, bigint *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(582253157, 2, datablade_words, __builtin_return_address(0));
}

mint (biginttoasc)(bigint value, char *buffer, mint len, mint base) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)buffer, (intptr_t)len, (intptr_t)base};
  return (mint)datablade_upcall(1020741602, 4, datablade_words, __builtin_return_address(0));
}

void (biginttoifx_int8)(bigint value, ifx_int8_t *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  datablade_upcall(686689865, 2, datablade_words, __builtin_return_address(0));
}

mint (biginttodbl)(bigint value, double *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(573675903, 2, datablade_words, __builtin_return_address(0));
}

mint (biginttoflt)(bigint value, float *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(759405272, 2, datablade_words, __builtin_return_address(0));
}

mint (biginttodec)(bigint value, dec_t *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(762460891, 2, datablade_words, __builtin_return_address(0));
}

mint (biginttoint2)(bigint value, int2 *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(589712101, 2, datablade_words, __builtin_return_address(0));
}

mint (biginttoint4)(bigint value, int4 *result) {
  intptr_t datablade_words[] = {(intptr_t)value, (intptr_t)result};
  return (mint)datablade_upcall(598100911, 2, datablade_words, __builtin_return_address(0));
}

mint (rdatestr)(int4 date, char *buffer) {
  intptr_t datablade_words[] = {(intptr_t)date, (intptr_t)buffer};
  return (mint)datablade_upcall(211245485, 2, datablade_words, __builtin_return_address(0));
}

mint (rstrdate)(const char *string, int4 *date) {
  intptr_t datablade_words[] = {(intptr_t)string, (intptr_t)date};
  return (mint)datablade_upcall(713504477, 2, datablade_words, __builtin_return_address(0));
}

mint (rfmtdate)(int4 date, const char *format, char *buffer) {
  intptr_t datablade_words[] = {(intptr_t)date, (intptr_t)format, (intptr_t)buffer};
  return (mint)datablade_upcall(16412167, 3, datablade_words, __builtin_return_address(0));
}

mint (rdefmtdate)(int4 *date, const char *format, const char *string) {
  intptr_t datablade_words[] = {(intptr_t)date, (intptr_t)format, (intptr_t)string};
  return (mint)datablade_upcall(349981826, 3, datablade_words, __builtin_return_address(0));
}

mint (rdayofweek)(int4 date) {
  intptr_t datablade_words[] = {(intptr_t)date};
  return (mint)datablade_upcall(569079227, 1, datablade_words, __builtin_return_address(0));
}

mint (rjulmdy)(int4 date, int2 mdy[]) {
  intptr_t datablade_words[] = {(intptr_t)date, (intptr_t)mdy};
  return (mint)datablade_upcall(541003521, 2, datablade_words, __builtin_return_address(0));
}

mint (rmdyjul)(int2 mdy[], int4 *date) {
  intptr_t datablade_words[] = {(intptr_t)mdy, (intptr_t)date};
  return (mint)datablade_upcall(1051530415, 2, datablade_words, __builtin_return_address(0));
}

mint (rleapyear)(mint year) {
  intptr_t datablade_words[] = {(intptr_t)year};
  return (mint)datablade_upcall(877147265, 1, datablade_words, __builtin_return_address(0));
}

void (rtoday)(int4 *date) {
  intptr_t datablade_words[] = {(intptr_t)date};
  datablade_upcall(843089403, 1, datablade_words, __builtin_return_address(0));
}

void (dtcurrent)(dtime_t *result) {
  intptr_t datablade_words[] = {(intptr_t)result};
  datablade_upcall(874879046, 1, datablade_words, __builtin_return_address(0));
}

mint (dtcvasc)(const char *string, dtime_t *result) {
  intptr_t datablade_words[] = {(intptr_t)string, (intptr_t)result};
  return (mint)datablade_upcall(409886495, 2, datablade_words, __builtin_return_address(0));
}

mint (dtcvfmtasc)(const char *string, const char *format, dtime_t *result) {
  intptr_t datablade_words[] = {(intptr_t)string, (intptr_t)format, (intptr_t)result};
  return (mint)datablade_upcall(151185812, 3, datablade_words, __builtin_return_address(0));
}

mint (dtextend)(dtime_t *dt, dtime_t *result) {
  intptr_t datablade_words[] = {(intptr_t)dt, (intptr_t)result};
  return (mint)datablade_upcall(111309986, 2, datablade_words, __builtin_return_address(0));
}

mint (dtaddinv)(dtime_t *dt, intrvl_t *inv, dtime_t *result) {
  intptr_t datablade_words[] = {(intptr_t)dt, (intptr_t)inv, (intptr_t)result};
  return (mint)datablade_upcall(75735673, 3, datablade_words, __builtin_return_address(0));
}

mint (dtsubinv)(dtime_t *dt, intrvl_t *inv, dtime_t *result) {
  intptr_t datablade_words[] = {(intptr_t)dt, (intptr_t)inv, (intptr_t)result};
  return (mint)datablade_upcall(639504914, 3, datablade_words, __builtin_return_address(0));
}

mint (dtsub)(dtime_t *a, dtime_t *b, intrvl_t *result) {
  intptr_t datablade_words[] = {(intptr_t)a, (intptr_t)b, (intptr_t)result};
  return (mint)datablade_upcall(887531093, 3, datablade_words, __builtin_return_address(0));
}

mint (dttoasc)(dtime_t *dt, char *buffer) {
  intptr_t datablade_words[] = {(intptr_t)dt, (intptr_t)buffer};
  return (mint)datablade_upcall(1066705529, 2, datablade_words, __builtin_return_address(0));
}

mint (dttofmtasc)(dtime_t *dt, char *buffer, mint buflen, const char *format) {
  intptr_t datablade_words[] = {(intptr_t)dt, (intptr_t)buffer, (intptr_t)buflen, (intptr_t)format};
  return (mint)datablade_upcall(319172582, 4, datablade_words, __builtin_return_address(0));
}

mint (incvasc)(const char *string, intrvl_t *result) {
  intptr_t datablade_words[] = {(intptr_t)string, (intptr_t)result};
  return (mint)datablade_upcall(878821089, 2, datablade_words, __builtin_return_address(0));
}

mint (incvfmtasc)(const char *string, const char *format, intrvl_t *result) {
  intptr_t datablade_words[] = {(intptr_t)string, (intptr_t)format, (intptr_t)result};
  return (mint)datablade_upcall(778664300, 3, datablade_words, __builtin_return_address(0));
}

mint (intoasc)(intrvl_t *inv, char *buffer) {
  intptr_t datablade_words[] = {(intptr_t)inv, (intptr_t)buffer};
  return (mint)datablade_upcall(399032161, 2, datablade_words, __builtin_return_address(0));
}

mint (intofmtasc)(intrvl_t *inv, char *buffer, mint buflen, const char *format) {
  intptr_t datablade_words[] = {(intptr_t)inv, (intptr_t)buffer, (intptr_t)buflen, (intptr_t)format};
  return (mint)datablade_upcall(99622636, 4, datablade_words, __builtin_return_address(0));
}

mint (invextend)(intrvl_t *inv, intrvl_t *result) {
  intptr_t datablade_words[] = {(intptr_t)inv, (intptr_t)result};
  return (mint)datablade_upcall(620965650, 2, datablade_words, __builtin_return_address(0));
}

mint (invmuldbl)(intrvl_t *inv, double num, intrvl_t *result) {
  intptr_t datablade_words[] = {(intptr_t)inv, datablade_bits(num), (intptr_t)result};
  return (mint)datablade_upcall(883188432, 3, datablade_words, __builtin_return_address(0));
}

mint (invdivdbl)(intrvl_t *inv, double num, intrvl_t *result) {
  intptr_t datablade_words[] = {(intptr_t)inv, datablade_bits(num), (intptr_t)result};
  return (mint)datablade_upcall(641729594, 3, datablade_words, __builtin_return_address(0));
}

mint (invdivinv)(intrvl_t *a, intrvl_t *b, double *result) {
  intptr_t datablade_words[] = {(intptr_t)a, (intptr_t)b, (intptr_t)result};
  return (mint)datablade_upcall(968573596, 3, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_date_to_string)(mi_date value) {
  intptr_t datablade_words[] = {(intptr_t)value};
  return (mi_string *)datablade_upcall(839519585, 1, datablade_words, __builtin_return_address(0));
}

mi_date (mi_string_to_date)(const char *string) {
  intptr_t datablade_words[] = {(intptr_t)string};
  return (mi_date)datablade_upcall(226124004, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_datetime_to_string)(mi_datetime *value) {
  intptr_t datablade_words[] = {(intptr_t)value};
  return (mi_string *)datablade_upcall(30103648, 1, datablade_words, __builtin_return_address(0));
}

mi_datetime *(mi_string_to_datetime)(const char *string, const char *type_range) {
  intptr_t datablade_words[] = {(intptr_t)string, (intptr_t)type_range};
  return (mi_datetime *)datablade_upcall(96033034, 2, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_interval_to_string)(mi_interval *value) {
  intptr_t datablade_words[] = {(intptr_t)value};
  return (mi_string *)datablade_upcall(686797053, 1, datablade_words, __builtin_return_address(0));
}

mi_interval *(mi_string_to_interval)(const char *string, const char *type_range) {
  intptr_t datablade_words[] = {(intptr_t)string, (intptr_t)type_range};
  return (mi_interval *)datablade_upcall(931703069, 2, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_decimal_to_string)(mi_decimal *value) {
  intptr_t datablade_words[] = {(intptr_t)value};
  return (mi_string *)datablade_upcall(567282613, 1, datablade_words, __builtin_return_address(0));
}

mi_decimal *(mi_string_to_decimal)(const char *string) {
  intptr_t datablade_words[] = {(intptr_t)string};
  return (mi_decimal *)datablade_upcall(698080112, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_money_to_string)(mi_money *value) {
  intptr_t datablade_words[] = {(intptr_t)value};
  return (mi_string *)datablade_upcall(444116953, 1, datablade_words, __builtin_return_address(0));
}

mi_money *(mi_string_to_money)(const char *string) {
  intptr_t datablade_words[] = {(intptr_t)string};
  return (mi_money *)datablade_upcall(533905980, 1, datablade_words, __builtin_return_address(0));
}

mi_lvarchar *(mi_binary_to_date)(mi_date value) {
  intptr_t datablade_words[] = {(intptr_t)value};
  return (mi_lvarchar *)datablade_upcall(562497221, 1, datablade_words, __builtin_return_address(0));
}

mi_date (mi_date_to_binary)(mi_lvarchar *string) {
  intptr_t datablade_words[] = {(intptr_t)string};
  return (mi_date)datablade_upcall(138067722, 1, datablade_words, __builtin_return_address(0));
}

mi_lvarchar *(mi_binary_to_datetime)(mi_datetime *value) {
  intptr_t datablade_words[] = {(intptr_t)value};
  return (mi_lvarchar *)datablade_upcall(268735341, 1, datablade_words, __builtin_return_address(0));
}

mi_datetime *(mi_datetime_to_binary)(mi_lvarchar *string) {
  intptr_t datablade_words[] = {(intptr_t)string};
  return (mi_datetime *)datablade_upcall(635327955, 1, datablade_words, __builtin_return_address(0));
}

mi_lvarchar *(mi_binary_to_decimal)(mi_decimal *value) {
  intptr_t datablade_words[] = {(intptr_t)value};
  return (mi_lvarchar *)datablade_upcall(776177225, 1, datablade_words, __builtin_return_address(0));
}

mi_decimal *(mi_decimal_to_binary)(mi_lvarchar *string) {
  intptr_t datablade_words[] = {(intptr_t)string};
  return (mi_decimal *)datablade_upcall(828043335, 1, datablade_words, __builtin_return_address(0));
}

mi_lvarchar *(mi_binary_to_money)(mi_money *value) {
  intptr_t datablade_words[] = {(intptr_t)value};
  return (mi_lvarchar *)datablade_upcall(1021485145, 1, datablade_words, __builtin_return_address(0));
}

mi_money *(mi_money_to_binary)(mi_lvarchar *string) {
  intptr_t datablade_words[] = {(intptr_t)string};
  return (mi_money *)datablade_upcall(710318338, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_datetime_compare)(mi_datetime *a, mi_datetime *b, mi_integer *result) {
  intptr_t datablade_words[] = {(intptr_t)a, (intptr_t)b, (intptr_t)result};
  return (mi_integer)datablade_upcall(666109854, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_interval_compare)(mi_interval *a, mi_interval *b, mi_integer *result) {
  intptr_t datablade_words[] = {(intptr_t)a, (intptr_t)b, (intptr_t)result};
  return (mi_integer)datablade_upcall(562986505, 3, datablade_words, __builtin_return_address(0));
}

mi_unsigned_integer (mi_fix_integer)(mi_unsigned_integer value) {
  intptr_t datablade_words[] = {(intptr_t)value};
  return (mi_unsigned_integer)datablade_upcall(661059586, 1, datablade_words, __builtin_return_address(0));
}

mi_unsigned_integer (mi_fix_smallint)(mi_unsigned_integer value) {
  intptr_t datablade_words[] = {(intptr_t)value};
  return (mi_unsigned_integer)datablade_upcall(621588450, 1, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_get_smallint)(mi_unsigned_char1 *buffer, mi_smallint *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(22223223, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_put_smallint)(mi_unsigned_char1 *buffer, mi_integer value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(398430495, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_get_integer)(mi_unsigned_char1 *buffer, mi_integer *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(725820539, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_put_integer)(mi_unsigned_char1 *buffer, mi_integer value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(430365044, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_get_date)(mi_unsigned_char1 *buffer, mi_date *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(368869652, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_put_date)(mi_unsigned_char1 *buffer, mi_date *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(167763508, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_get_bigint)(mi_unsigned_char1 *buffer, mi_bigint *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(359999396, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_put_bigint)(mi_unsigned_char1 *buffer, mi_bigint *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(951507970, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_get_real)(mi_unsigned_char1 *buffer, mi_real *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(858641753, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_put_real)(mi_unsigned_char1 *buffer, mi_real *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(24019753, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_get_double_precision)(mi_unsigned_char1 *buffer, mi_double_precision *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(251822859, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_put_double_precision)(mi_unsigned_char1 *buffer, mi_double_precision *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(397638438, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_get_int8)(mi_unsigned_char1 *buffer, mi_int8 *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(371985774, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_put_int8)(mi_unsigned_char1 *buffer, mi_int8 *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(563395843, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_get_decimal)(mi_unsigned_char1 *buffer, mi_decimal *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(357544713, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_put_decimal)(mi_unsigned_char1 *buffer, mi_decimal *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(891552189, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_get_money)(mi_unsigned_char1 *buffer, mi_money *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(660678821, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_put_money)(mi_unsigned_char1 *buffer, mi_money *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(967854001, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_get_datetime)(mi_unsigned_char1 *buffer, void *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(383260442, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_put_datetime)(mi_unsigned_char1 *buffer, const void *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(514367524, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_get_interval)(mi_unsigned_char1 *buffer, void *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(517022456, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_put_interval)(mi_unsigned_char1 *buffer, const void *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(262894012, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_get_lo_handle)(mi_unsigned_char1 *buffer, void *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(947183939, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_put_lo_handle)(mi_unsigned_char1 *buffer, const void *value) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)value};
  return (mi_unsigned_char1 *)datablade_upcall(446625310, 2, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_get_bytes)(mi_unsigned_char1 *buffer, char *data, mi_integer nbytes) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)data, (intptr_t)nbytes};
  return (mi_unsigned_char1 *)datablade_upcall(731439959, 3, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_put_bytes)(mi_unsigned_char1 *buffer, char *data, mi_integer nbytes) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)data, (intptr_t)nbytes};
  return (mi_unsigned_char1 *)datablade_upcall(995913595, 3, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_get_string)(mi_unsigned_char1 *buffer, mi_string **string, mi_integer srcbytes) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)string, (intptr_t)srcbytes};
  return (mi_unsigned_char1 *)datablade_upcall(398557292, 3, datablade_words, __builtin_return_address(0));
}

mi_unsigned_char1 *(mi_put_string)(mi_unsigned_char1 **buffer, char *string, mi_integer srcbytes) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)string, (intptr_t)srcbytes};
  return (mi_unsigned_char1 *)datablade_upcall(947426117, 3, datablade_words, __builtin_return_address(0));
}

MI_STREAM *(mi_stream_init)(mi_stream_operations *operations, void *data, MI_STREAM *stream) {
  intptr_t datablade_words[] = {(intptr_t)operations, (intptr_t)data, (intptr_t)stream};
  return (MI_STREAM *)datablade_upcall(446404477, 3, datablade_words, __builtin_return_address(0));
}

void *(mi_stream_get_dataptr)(MI_STREAM *stream) {
  intptr_t datablade_words[] = {(intptr_t)stream};
  return (void *)datablade_upcall(331972911, 1, datablade_words, __builtin_return_address(0));
}

MI_STREAM *(mi_stream_open_fio)(MI_STREAM *stream, const char *path, mi_integer flags, mi_integer mode) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)path, (intptr_t)flags, (intptr_t)mode};
  return (MI_STREAM *)datablade_upcall(1028432797, 4, datablade_words, __builtin_return_address(0));
}

MI_STREAM *(mi_stream_open_str)(MI_STREAM *stream, char *str, mi_integer length) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)str, (intptr_t)length};
  return (MI_STREAM *)datablade_upcall(249736060, 3, datablade_words, __builtin_return_address(0));
}

MI_STREAM *(mi_stream_open_mi_lvarchar)(MI_STREAM *stream, mi_lvarchar *var) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)var};
  return (MI_STREAM *)datablade_upcall(349993929, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_stream_close)(MI_STREAM *stream) {
  intptr_t datablade_words[] = {(intptr_t)stream};
  return (mi_integer)datablade_upcall(668330449, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_stream_read)(MI_STREAM *stream, void *buf, mi_integer nbytes) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)buf, (intptr_t)nbytes};
  return (mi_integer)datablade_upcall(411139834, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_stream_write)(MI_STREAM *stream, const void *buf, mi_integer nbytes) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)buf, (intptr_t)nbytes};
  return (mi_integer)datablade_upcall(388493196, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_stream_seek)(MI_STREAM *stream, mi_int8 *offset, mi_integer whence) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)offset, (intptr_t)whence};
  return (mi_integer)datablade_upcall(499368133, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_stream_setpos)(MI_STREAM *stream, mi_int8 *position) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)position};
  return (mi_integer)datablade_upcall(136498823, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_stream_getpos)(MI_STREAM *stream, mi_int8 *position) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)position};
  return (mi_integer)datablade_upcall(150324934, 2, datablade_words, __builtin_return_address(0));
}

mi_int8 *(mi_stream_tell)(MI_STREAM *stream) {
  intptr_t datablade_words[] = {(intptr_t)stream};
  return (mi_int8 *)datablade_upcall(249630277, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_stream_length)(MI_STREAM *stream, mi_int8 *length) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)length};
  return (mi_integer)datablade_upcall(140489588, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_stream_eof)(MI_STREAM *stream) {
  intptr_t datablade_words[] = {(intptr_t)stream};
  return (mi_integer)datablade_upcall(382458917, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_stream_set_eof)(MI_STREAM *stream) {
  intptr_t datablade_words[] = {(intptr_t)stream};
  return (mi_integer)datablade_upcall(32900896, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_stream_clear_eof)(MI_STREAM *stream) {
  intptr_t datablade_words[] = {(intptr_t)stream};
  return (mi_integer)datablade_upcall(494964352, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_stream_get_error)(MI_STREAM *stream) {
  intptr_t datablade_words[] = {(intptr_t)stream};
  return (mi_integer)datablade_upcall(262359930, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_stream_set_error)(MI_STREAM *stream, mi_integer error) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)error};
  return (mi_integer)datablade_upcall(999797209, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_boolean)(MI_STREAM *stream, mi_boolean *value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(1016869077, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamwrite_boolean)(MI_STREAM *stream, mi_boolean value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(535914614, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_smallint)(MI_STREAM *stream, mi_smallint *value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(130281971, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamwrite_smallint)(MI_STREAM *stream, mi_smallint value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(865203647, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_integer)(MI_STREAM *stream, mi_integer *value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(501246783, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamwrite_integer)(MI_STREAM *stream, mi_integer value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(194328137, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_date)(MI_STREAM *stream, mi_date *value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(696357720, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamwrite_date)(MI_STREAM *stream, mi_date value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(136121386, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_int8)(MI_STREAM *stream, mi_int8 **value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(671367258, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamwrite_int8)(MI_STREAM *stream, mi_int8 *value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(737520349, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_real)(MI_STREAM *stream, mi_real **value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(745533261, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamwrite_real)(MI_STREAM *stream, mi_real *value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(472585022, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_double)(MI_STREAM *stream, mi_double_precision **value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(743331292, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamwrite_double)(MI_STREAM *stream, mi_double_precision *value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(614251248, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_decimal)(MI_STREAM *stream, mi_decimal **value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(625366029, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamwrite_decimal)(MI_STREAM *stream, mi_decimal *value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(60399606, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_money)(MI_STREAM *stream, mi_money **value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(191204225, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamwrite_money)(MI_STREAM *stream, mi_money *value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(993995422, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_datetime)(MI_STREAM *stream, mi_datetime **value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(593292774, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamwrite_datetime)(MI_STREAM *stream, mi_datetime *value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(867309976, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_interval)(MI_STREAM *stream, mi_interval **value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(399333452, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamwrite_interval)(MI_STREAM *stream, mi_interval *value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(367431199, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_string)(MI_STREAM *stream, mi_string **value, MI_FPARAM *fparam) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value, (intptr_t)fparam};
  return (mi_integer)datablade_upcall(676700624, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamwrite_string)(MI_STREAM *stream, const char *value, MI_FPARAM *fparam) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value, (intptr_t)fparam};
  return (mi_integer)datablade_upcall(275610971, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_lvarchar)(MI_STREAM *stream, mi_lvarchar **value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(125851841, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamwrite_lvarchar)(MI_STREAM *stream, mi_lvarchar *value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(409468218, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_row)(MI_STREAM *stream, MI_ROW **value, MI_FPARAM *fparam) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value, (intptr_t)fparam};
  return (mi_integer)datablade_upcall(774216704, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamwrite_row)(MI_STREAM *stream, MI_ROW *value, MI_FPARAM *fparam) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value, (intptr_t)fparam};
  return (mi_integer)datablade_upcall(309535450, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_collection)(MI_STREAM *stream, MI_COLLECTION **value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(1030462086, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamwrite_collection)(MI_STREAM *stream, MI_COLLECTION *value) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)value};
  return (mi_integer)datablade_upcall(332718580, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_lo)(MI_STREAM *stream, MI_LO_HANDLE **handle) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)handle};
  return (mi_integer)datablade_upcall(777538453, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamread_lo_by_lofd)(MI_STREAM *stream, MI_LO_FD descriptor) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)descriptor};
  return (mi_integer)datablade_upcall(399215337, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_streamwrite_lo)(MI_STREAM *stream, MI_LO_HANDLE *handle) {
  intptr_t datablade_words[] = {(intptr_t)stream, (intptr_t)handle};
  return (mi_integer)datablade_upcall(398298335, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_file_open)(const char *path, mi_integer flags, mi_integer mode) {
  intptr_t datablade_words[] = {(intptr_t)path, (intptr_t)flags, (intptr_t)mode};
  return (mi_integer)datablade_upcall(219470434, 3, datablade_words, __builtin_return_address(0));
}

void (mi_file_close)(mi_integer fd) {
  intptr_t datablade_words[] = {(intptr_t)fd};
  datablade_upcall(563671727, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_file_errno)(void) {
  intptr_t datablade_words[] = {0};
  return (mi_integer)datablade_upcall(827034198, 0, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_file_read)(mi_integer fd, char *buf, mi_integer nbytes) {
  intptr_t datablade_words[] = {(intptr_t)fd, (intptr_t)buf, (intptr_t)nbytes};
  return (mi_integer)datablade_upcall(385164146, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_file_write)(mi_integer fd, const void *buf, mi_integer nbytes) {
  intptr_t datablade_words[] = {(intptr_t)fd, (intptr_t)buf, (intptr_t)nbytes};
  return (mi_integer)datablade_upcall(836721554, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_file_seek)(mi_integer fd, mi_integer offset, mi_integer whence) {
  intptr_t datablade_words[] = {(intptr_t)fd, (intptr_t)offset, (intptr_t)whence};
  return (mi_integer)datablade_upcall(847876528, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_file_seek8)(mi_integer fd, mi_int8 *offset, mi_int8 *position, mi_integer whence) {
  intptr_t datablade_words[] = {(intptr_t)fd, (intptr_t)offset, (intptr_t)position, (intptr_t)whence};
  return (mi_integer)datablade_upcall(223375176, 4, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_file_tell)(mi_integer fd) {
  intptr_t datablade_words[] = {(intptr_t)fd};
  return (mi_integer)datablade_upcall(661752031, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_file_tell8)(mi_integer fd, mi_int8 *position) {
  intptr_t datablade_words[] = {(intptr_t)fd, (intptr_t)position};
  return (mi_integer)datablade_upcall(683303171, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_file_sync)(mi_integer fd) {
  intptr_t datablade_words[] = {(intptr_t)fd};
  return (mi_integer)datablade_upcall(134076136, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_file_unlink)(mi_integer fd) {
  intptr_t datablade_words[] = {(intptr_t)fd};
  return (mi_integer)datablade_upcall(409240086, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_file_to_file)(MI_CONNECTION *conn, const char *fromfile, mi_integer from_mode, const char *tofile, mi_integer to_mode) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)fromfile, (intptr_t)from_mode, (intptr_t)tofile, (intptr_t)to_mode};
  return (mi_string *)datablade_upcall(819549786, 5, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_tracefile_set)(const char *path) {
  intptr_t datablade_words[] = {(intptr_t)path};
  return (mi_integer)datablade_upcall(631483007, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_tracelevel_set)(const char *pairs) {
  intptr_t datablade_words[] = {(intptr_t)pairs};
  return (mi_integer)datablade_upcall(725596223, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (tf)(const char *trace_class, mi_integer threshold) {
  intptr_t datablade_words[] = {(intptr_t)trace_class, (intptr_t)threshold};
  return (mi_integer)datablade_upcall(248598343, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (tflev)(const char *trace_class) {
  intptr_t datablade_words[] = {(intptr_t)trace_class};
  return (mi_integer)datablade_upcall(1038228317, 1, datablade_words, __builtin_return_address(0));
}

void (tprintf)(const char *format, ...) {
  intptr_t datablade_words[DATABLADE_MAX_WORDS] = {(intptr_t)format};
  va_list datablade_rest;
  va_start(datablade_rest, format);
  datablade_collect_text(datablade_words, 1, datablade_rest);
  va_end(datablade_rest);
  datablade_upcall(797560403, DATABLADE_MAX_WORDS, datablade_words, __builtin_return_address(0));
}

void (gl_tprintf)(const char *message_name, ...) {
  intptr_t datablade_words[DATABLADE_MAX_WORDS] = {(intptr_t)message_name};
  va_list datablade_rest;
  va_start(datablade_rest, message_name);
  datablade_collect_markers(datablade_words, 1, datablade_rest);
  va_end(datablade_rest);
  datablade_upcall(77283906, DATABLADE_MAX_WORDS, datablade_words, __builtin_return_address(0));
}

void (mi_yield)(void) {
  intptr_t datablade_words[] = {0};
  datablade_upcall(621711909, 0, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_interrupt_check)(void) {
  intptr_t datablade_words[] = {0};
  return (mi_integer)datablade_upcall(326836596, 0, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_call)(mi_integer *retval, MI_CALLED_FUNC routine, mi_integer nargs, ...) {
  intptr_t datablade_words[DATABLADE_MAX_WORDS] = {(intptr_t)retval, (intptr_t)routine, (intptr_t)nargs};
  va_list datablade_rest;
  va_start(datablade_rest, nargs);
  datablade_collect_call(datablade_words, 3, datablade_rest);
  va_end(datablade_rest);
  return (mi_integer)datablade_upcall(903334317, DATABLADE_MAX_WORDS, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_call_on_vp)(mi_integer vp_id, mi_integer *retval, MI_CALLED_FUNC routine, mi_integer nargs, ...) {
  intptr_t datablade_words[DATABLADE_MAX_WORDS] = {(intptr_t)vp_id, (intptr_t)retval, (intptr_t)routine, (intptr_t)nargs};
  va_list datablade_rest;
  va_start(datablade_rest, nargs);
  datablade_collect_call(datablade_words, 4, datablade_rest);
  va_end(datablade_rest);
  return (mi_integer)datablade_upcall(734515581, DATABLADE_MAX_WORDS, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_stack_limit)(mi_integer size) {
  intptr_t datablade_words[] = {(intptr_t)size};
  return (mi_integer)datablade_upcall(246811714, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_module_lock)(mi_integer lock) {
  intptr_t datablade_words[] = {(intptr_t)lock};
  return (mi_integer)datablade_upcall(989667901, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_udr_lock)(mi_integer lock) {
  intptr_t datablade_words[] = {(intptr_t)lock};
  return (mi_integer)datablade_upcall(935982002, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_vpinfo_classid)(void) {
  intptr_t datablade_words[] = {0};
  return (mi_integer)datablade_upcall(525240749, 0, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_vpinfo_vpid)(void) {
  intptr_t datablade_words[] = {0};
  return (mi_integer)datablade_upcall(697966293, 0, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_vpinfo_isnoyield)(void) {
  intptr_t datablade_words[] = {0};
  return (mi_integer)datablade_upcall(1069366298, 0, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_class_id)(const char *class_name) {
  intptr_t datablade_words[] = {(intptr_t)class_name};
  return (mi_integer)datablade_upcall(730085463, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_class_name)(mi_integer class_id) {
  intptr_t datablade_words[] = {(intptr_t)class_id};
  return (mi_string *)datablade_upcall(613747148, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_class_numvp)(mi_integer class_id) {
  intptr_t datablade_words[] = {(intptr_t)class_id};
  return (mi_integer)datablade_upcall(56591862, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_class_maxvps)(mi_integer class_id, mi_integer *error) {
  intptr_t datablade_words[] = {(intptr_t)class_id, (intptr_t)error};
  return (mi_integer)datablade_upcall(253057308, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_library_version)(char *buf, mi_integer buflen) {
  intptr_t datablade_words[] = {(intptr_t)buf, (intptr_t)buflen};
  return (mi_integer)datablade_upcall(450812267, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_server_library_version)(char *buf, mi_integer buflen, mi_integer *major, mi_integer *minor) {
  intptr_t datablade_words[] = {(intptr_t)buf, (intptr_t)buflen, (intptr_t)major, (intptr_t)minor};
  return (mi_integer)datablade_upcall(992602286, 4, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_version_comparison)(const char *first, const char *second) {
  intptr_t datablade_words[] = {(intptr_t)first, (intptr_t)second};
  return (mi_integer)datablade_upcall(410049557, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_get_transaction_id)(void) {
  intptr_t datablade_words[] = {0};
  return (mi_integer)datablade_upcall(112409668, 0, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_get_db_locale)(void) {
  intptr_t datablade_words[] = {0};
  return (mi_string *)datablade_upcall(912511125, 0, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_system)(const char *command) {
  intptr_t datablade_words[] = {(intptr_t)command};
  return (mi_integer)datablade_upcall(375506955, 1, datablade_words, __builtin_return_address(0));
}

MI_FUNCARG_TYPE (mi_funcarg_get_argtype)(MI_FUNCARG *arg) {
  intptr_t datablade_words[] = {(intptr_t)arg};
  return (MI_FUNCARG_TYPE)datablade_upcall(41223086, 1, datablade_words, __builtin_return_address(0));
}

MI_TYPEID *(mi_funcarg_get_datatype)(MI_FUNCARG *arg) {
  intptr_t datablade_words[] = {(intptr_t)arg};
  return (MI_TYPEID *)datablade_upcall(717297918, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_funcarg_get_datalen)(MI_FUNCARG *arg) {
  intptr_t datablade_words[] = {(intptr_t)arg};
  return (mi_integer)datablade_upcall(776417308, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_funcarg_get_routine_id)(MI_FUNCARG *arg) {
  intptr_t datablade_words[] = {(intptr_t)arg};
  return (mi_integer)datablade_upcall(885826102, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_funcarg_get_routine_name)(MI_FUNCARG *arg) {
  intptr_t datablade_words[] = {(intptr_t)arg};
  return (mi_string *)datablade_upcall(397638597, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_funcarg_get_tabid)(MI_FUNCARG *arg) {
  intptr_t datablade_words[] = {(intptr_t)arg};
  return (mi_integer)datablade_upcall(46045279, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_funcarg_get_colno)(MI_FUNCARG *arg) {
  intptr_t datablade_words[] = {(intptr_t)arg};
  return (mi_integer)datablade_upcall(676162839, 1, datablade_words, __builtin_return_address(0));
}

mi_bitvarying *(mi_funcarg_get_distrib)(MI_FUNCARG *arg) {
  intptr_t datablade_words[] = {(intptr_t)arg};
  return (mi_bitvarying *)datablade_upcall(83516195, 1, datablade_words, __builtin_return_address(0));
}

MI_DATUM (mi_funcarg_get_constant)(MI_FUNCARG *arg) {
  intptr_t datablade_words[] = {(intptr_t)arg};
  return (MI_DATUM)datablade_upcall(564521710, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_funcarg_isnull)(MI_FUNCARG *arg) {
  intptr_t datablade_words[] = {(intptr_t)arg};
  return (mi_boolean)datablade_upcall(1067701255, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_type_typename)(MI_TYPE_DESC *type_desc) {
  intptr_t datablade_words[] = {(intptr_t)type_desc};
  return (mi_string *)datablade_upcall(1023717266, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_type_full_name)(MI_TYPE_DESC *type_desc) {
  intptr_t datablade_words[] = {(intptr_t)type_desc};
  return (mi_string *)datablade_upcall(526604883, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_type_owner)(MI_TYPE_DESC *type_desc) {
  intptr_t datablade_words[] = {(intptr_t)type_desc};
  return (mi_string *)datablade_upcall(736705764, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_type_align)(MI_TYPE_DESC *type_desc) {
  intptr_t datablade_words[] = {(intptr_t)type_desc};
  return (mi_integer)datablade_upcall(952878852, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_type_byvalue)(MI_TYPE_DESC *type_desc) {
  intptr_t datablade_words[] = {(intptr_t)type_desc};
  return (mi_boolean)datablade_upcall(768657054, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_type_length)(MI_TYPE_DESC *type_desc) {
  intptr_t datablade_words[] = {(intptr_t)type_desc};
  return (mi_integer)datablade_upcall(249371400, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_type_maxlength)(MI_TYPE_DESC *type_desc) {
  intptr_t datablade_words[] = {(intptr_t)type_desc};
  return (mi_integer)datablade_upcall(904771691, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_type_precision)(MI_TYPE_DESC *type_desc) {
  intptr_t datablade_words[] = {(intptr_t)type_desc};
  return (mi_integer)datablade_upcall(584429070, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_type_scale)(MI_TYPE_DESC *type_desc) {
  intptr_t datablade_words[] = {(intptr_t)type_desc};
  return (mi_integer)datablade_upcall(839589611, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_type_qualifier)(MI_TYPE_DESC *type_desc) {
  intptr_t datablade_words[] = {(intptr_t)type_desc};
  return (mi_integer)datablade_upcall(990735566, 1, datablade_words, __builtin_return_address(0));
}

MI_TYPE_DESC *(mi_type_element_typedesc)(MI_TYPE_DESC *type_desc) {
  intptr_t datablade_words[] = {(intptr_t)type_desc};
  return (MI_TYPE_DESC *)datablade_upcall(239282737, 1, datablade_words, __builtin_return_address(0));
}

MI_TYPE_DESC *(mi_type_constructor_typedesc)(MI_TYPE_DESC *type_desc) {
  intptr_t datablade_words[] = {(intptr_t)type_desc};
  return (MI_TYPE_DESC *)datablade_upcall(143498593, 1, datablade_words, __builtin_return_address(0));
}

MI_TYPE_DESC *(mi_get_type_source_type)(MI_TYPE_DESC *type_desc) {
  intptr_t datablade_words[] = {(intptr_t)type_desc};
  return (MI_TYPE_DESC *)datablade_upcall(150353907, 1, datablade_words, __builtin_return_address(0));
}

MI_TYPEID *(mi_typedesc_typeid)(MI_TYPE_DESC *type_desc) {
  intptr_t datablade_words[] = {(intptr_t)type_desc};
  return (MI_TYPEID *)datablade_upcall(20913290, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_typeid_equals)(MI_TYPEID *first, MI_TYPEID *second) {
  intptr_t datablade_words[] = {(intptr_t)first, (intptr_t)second};
  return (mi_boolean)datablade_upcall(347425597, 2, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_typeid_is_builtin)(MI_TYPEID *type_id) {
  intptr_t datablade_words[] = {(intptr_t)type_id};
  return (mi_boolean)datablade_upcall(532157882, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_typeid_is_distinct)(MI_TYPEID *type_id) {
  intptr_t datablade_words[] = {(intptr_t)type_id};
  return (mi_boolean)datablade_upcall(878897249, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_typeid_is_complex)(MI_TYPEID *type_id) {
  intptr_t datablade_words[] = {(intptr_t)type_id};
  return (mi_boolean)datablade_upcall(463289376, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_typeid_is_row)(MI_TYPEID *type_id) {
  intptr_t datablade_words[] = {(intptr_t)type_id};
  return (mi_boolean)datablade_upcall(741249566, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_typeid_is_collection)(MI_TYPEID *type_id) {
  intptr_t datablade_words[] = {(intptr_t)type_id};
  return (mi_boolean)datablade_upcall(1057646842, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_typeid_is_set)(MI_TYPEID *type_id) {
  intptr_t datablade_words[] = {(intptr_t)type_id};
  return (mi_boolean)datablade_upcall(364001108, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_typeid_is_multiset)(MI_TYPEID *type_id) {
  intptr_t datablade_words[] = {(intptr_t)type_id};
  return (mi_boolean)datablade_upcall(783458263, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_typeid_is_list)(MI_TYPEID *type_id) {
  intptr_t datablade_words[] = {(intptr_t)type_id};
  return (mi_boolean)datablade_upcall(1041090206, 1, datablade_words, __builtin_return_address(0));
}

MI_TYPEID *(mi_typestring_to_id)(MI_CONNECTION *conn, const char *name) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)name};
  return (MI_TYPEID *)datablade_upcall(319173112, 2, datablade_words, __builtin_return_address(0));
}

MI_TYPEID *(mi_typename_to_id)(MI_CONNECTION *conn, mi_lvarchar *name) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)name};
  return (MI_TYPEID *)datablade_upcall(360036865, 2, datablade_words, __builtin_return_address(0));
}

MI_TYPE_DESC *(mi_typestring_to_typedesc)(MI_CONNECTION *conn, const char *name) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)name};
  return (MI_TYPE_DESC *)datablade_upcall(578175153, 2, datablade_words, __builtin_return_address(0));
}

MI_TYPE_DESC *(mi_typename_to_typedesc)(MI_CONNECTION *conn, mi_lvarchar *name) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)name};
  return (MI_TYPE_DESC *)datablade_upcall(380371330, 2, datablade_words, __builtin_return_address(0));
}

MI_TYPE_DESC *(mi_type_typedesc)(MI_CONNECTION *conn, MI_TYPEID *type_id) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)type_id};
  return (MI_TYPE_DESC *)datablade_upcall(536343039, 2, datablade_words, __builtin_return_address(0));
}

MI_COLLECTION *(mi_collection_create)(MI_CONNECTION *conn, MI_TYPEID *type_id) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)type_id};
  return (MI_COLLECTION *)datablade_upcall(1070117767, 2, datablade_words, __builtin_return_address(0));
}

MI_COLLECTION *(mi_collection_copy)(MI_CONNECTION *conn, MI_COLLECTION *collection) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)collection};
  return (MI_COLLECTION *)datablade_upcall(829563265, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_collection_free)(MI_CONNECTION *conn, MI_COLLECTION *collection) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)collection};
  return (mi_integer)datablade_upcall(628632102, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_collection_card)(MI_COLLECTION *collection, mi_boolean *is_null) {
  intptr_t datablade_words[] = {(intptr_t)collection, (intptr_t)is_null};
  return (mi_integer)datablade_upcall(448911239, 2, datablade_words, __builtin_return_address(0));
}

MI_COLL_DESC *(mi_collection_open)(MI_CONNECTION *conn, MI_COLLECTION *collection) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)collection};
  return (MI_COLL_DESC *)datablade_upcall(860112226, 2, datablade_words, __builtin_return_address(0));
}

MI_COLL_DESC *(mi_collection_open_with_options)(MI_CONNECTION *conn, MI_COLLECTION *collection, mi_integer control) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)collection, (intptr_t)control};
  return (MI_COLL_DESC *)datablade_upcall(424190133, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_collection_close)(MI_CONNECTION *conn, MI_COLL_DESC *coll_desc) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)coll_desc};
  return (mi_integer)datablade_upcall(693203640, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_collection_fetch)(MI_CONNECTION *conn, MI_COLL_DESC *coll_desc, MI_CURSOR_ACTION action, mi_integer jump, MI_DATUM *value, mi_integer *length) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)coll_desc, (intptr_t)action, (intptr_t)jump, (intptr_t)value, (intptr_t)length};
  return (mi_integer)datablade_upcall(5031208, 6, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_collection_insert)(MI_CONNECTION *conn, MI_COLL_DESC *coll_desc, MI_DATUM value, MI_CURSOR_ACTION action, mi_integer jump) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)coll_desc, (intptr_t)value, (intptr_t)action, (intptr_t)jump};
  return (mi_integer)datablade_upcall(598026938, 5, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_collection_update)(MI_CONNECTION *conn, MI_COLL_DESC *coll_desc, MI_DATUM value, MI_CURSOR_ACTION action, mi_integer jump) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)coll_desc, (intptr_t)value, (intptr_t)action, (intptr_t)jump};
  return (mi_integer)datablade_upcall(294625101, 5, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_collection_delete)(MI_CONNECTION *conn, MI_COLL_DESC *coll_desc, MI_CURSOR_ACTION action, mi_integer jump) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)coll_desc, (intptr_t)action, (intptr_t)jump};
  return (mi_integer)datablade_upcall(93930562, 4, datablade_words, __builtin_return_address(0));
}

MI_SAVE_SET *(mi_save_set_create)(MI_CONNECTION *conn) {
  intptr_t datablade_words[] = {(intptr_t)conn};
  return (MI_SAVE_SET *)datablade_upcall(716695989, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_save_set_destroy)(MI_SAVE_SET *save_set) {
  intptr_t datablade_words[] = {(intptr_t)save_set};
  return (mi_integer)datablade_upcall(483334479, 1, datablade_words, __builtin_return_address(0));
}

MI_ROW *(mi_save_set_insert)(MI_SAVE_SET *save_set, MI_ROW *row) {
  intptr_t datablade_words[] = {(intptr_t)save_set, (intptr_t)row};
  return (MI_ROW *)datablade_upcall(905409129, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_save_set_delete)(MI_ROW *row) {
  intptr_t datablade_words[] = {(intptr_t)row};
  return (mi_integer)datablade_upcall(565655323, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_save_set_count)(MI_SAVE_SET *save_set) {
  intptr_t datablade_words[] = {(intptr_t)save_set};
  return (mi_integer)datablade_upcall(11353381, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_save_set_member)(MI_ROW *row) {
  intptr_t datablade_words[] = {(intptr_t)row};
  return (mi_integer)datablade_upcall(715166155, 1, datablade_words, __builtin_return_address(0));
}

MI_ROW *(mi_save_set_get_first)(MI_SAVE_SET *save_set, mi_integer *error) {
  intptr_t datablade_words[] = {(intptr_t)save_set, (intptr_t)error};
  return (MI_ROW *)datablade_upcall(14128762, 2, datablade_words, __builtin_return_address(0));
}

MI_ROW *(mi_save_set_get_last)(MI_SAVE_SET *save_set, mi_integer *error) {
  intptr_t datablade_words[] = {(intptr_t)save_set, (intptr_t)error};
  return (MI_ROW *)datablade_upcall(31296581, 2, datablade_words, __builtin_return_address(0));
}

MI_ROW *(mi_save_set_get_next)(MI_SAVE_SET *save_set, mi_integer *error) {
  intptr_t datablade_words[] = {(intptr_t)save_set, (intptr_t)error};
  return (MI_ROW *)datablade_upcall(211429751, 2, datablade_words, __builtin_return_address(0));
}

MI_ROW *(mi_save_set_get_previous)(MI_SAVE_SET *save_set, mi_integer *error) {
  intptr_t datablade_words[] = {(intptr_t)save_set, (intptr_t)error};
  return (MI_ROW *)datablade_upcall(1010867229, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_trigger_event)(void) {
  intptr_t datablade_words[] = {0};
  return (mi_integer)datablade_upcall(732014959, 0, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_trigger_level)(void) {
  intptr_t datablade_words[] = {0};
  return (mi_integer)datablade_upcall(132918015, 0, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_trigger_name)(void) {
  intptr_t datablade_words[] = {0};
  return (mi_string *)datablade_upcall(776296865, 0, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_trigger_tabname)(mi_integer flags) {
  intptr_t datablade_words[] = {(intptr_t)flags};
  return (mi_string *)datablade_upcall(725932329, 1, datablade_words, __builtin_return_address(0));
}

MI_ROW *(mi_trigger_get_new_row)(void) {
  intptr_t datablade_words[] = {0};
  return (MI_ROW *)datablade_upcall(782222756, 0, datablade_words, __builtin_return_address(0));
}

MI_ROW *(mi_trigger_get_old_row)(void) {
  intptr_t datablade_words[] = {0};
  return (MI_ROW *)datablade_upcall(195779674, 0, datablade_words, __builtin_return_address(0));
}

MI_STATEMENT *(mi_prepare)(MI_CONNECTION *conn, const char *command, const char *name) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)command, (intptr_t)name};
  return (MI_STATEMENT *)datablade_upcall(510047351, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_exec_prepared_statement)(MI_STATEMENT *stmt, mi_integer control, mi_integer params_are_binary, mi_integer n_params, MI_DATUM values[], mi_integer lengths[], mi_integer nulls[], mi_string *types[], mi_integer retlen, mi_string *rettypes[]) {
  intptr_t datablade_words[] = {(intptr_t)stmt, (intptr_t)control, (intptr_t)params_are_binary, (intptr_t)n_params, (intptr_t)values, (intptr_t)lengths, (intptr_t)nulls, (intptr_t)types, (intptr_t)retlen, (intptr_t)rettypes};
  return (mi_integer)datablade_upcall(142818696, 10, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_open_prepared_statement)(MI_STATEMENT *stmt, mi_integer control, mi_integer params_are_binary, mi_integer n_params, MI_DATUM values[], mi_integer lengths[], mi_integer nulls[], mi_string *types[], const char *cursor_name, mi_integer retlen, mi_string *rettypes[]) {
  intptr_t datablade_words[] = {(intptr_t)stmt, (intptr_t)control, (intptr_t)params_are_binary, (intptr_t)n_params, (intptr_t)values, (intptr_t)lengths, (intptr_t)nulls, (intptr_t)types, (intptr_t)cursor_name, (intptr_t)retlen, (intptr_t)rettypes};
  return (mi_integer)datablade_upcall(485523406, 11, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_fetch_statement)(MI_STATEMENT *stmt, MI_CURSOR_ACTION action, mi_integer jump, mi_integer num_rows) {
  intptr_t datablade_words[] = {(intptr_t)stmt, (intptr_t)action, (intptr_t)jump, (intptr_t)num_rows};
  return (mi_integer)datablade_upcall(735359646, 4, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_close_statement)(MI_STATEMENT *stmt) {
  intptr_t datablade_words[] = {(intptr_t)stmt};
  return (mi_integer)datablade_upcall(822658033, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_drop_prepared_statement)(MI_STATEMENT *stmt) {
  intptr_t datablade_words[] = {(intptr_t)stmt};
  return (mi_integer)datablade_upcall(313740755, 1, datablade_words, __builtin_return_address(0));
}

mi_lvarchar *(mi_get_cursor_table)(mi_lvarchar *cursor_name) {
  intptr_t datablade_words[] = {(intptr_t)cursor_name};
  return (mi_lvarchar *)datablade_upcall(271348471, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_parameter_count)(MI_STATEMENT *stmt) {
  intptr_t datablade_words[] = {(intptr_t)stmt};
  return (mi_integer)datablade_upcall(581001932, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_parameter_nullable)(MI_STATEMENT *stmt, mi_integer param) {
  intptr_t datablade_words[] = {(intptr_t)stmt, (intptr_t)param};
  return (mi_integer)datablade_upcall(365300918, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_parameter_precision)(MI_STATEMENT *stmt, mi_integer param) {
  intptr_t datablade_words[] = {(intptr_t)stmt, (intptr_t)param};
  return (mi_integer)datablade_upcall(289350442, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_parameter_scale)(MI_STATEMENT *stmt, mi_integer param) {
  intptr_t datablade_words[] = {(intptr_t)stmt, (intptr_t)param};
  return (mi_integer)datablade_upcall(996003833, 2, datablade_words, __builtin_return_address(0));
}

MI_TYPEID *(mi_parameter_type_id)(MI_STATEMENT *stmt, mi_integer param) {
  intptr_t datablade_words[] = {(intptr_t)stmt, (intptr_t)param};
  return (MI_TYPEID *)datablade_upcall(91844533, 2, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_parameter_type_name)(MI_STATEMENT *stmt, mi_integer param) {
  intptr_t datablade_words[] = {(intptr_t)stmt, (intptr_t)param};
  return (mi_string *)datablade_upcall(558986494, 2, datablade_words, __builtin_return_address(0));
}

MI_ROW_DESC *(mi_get_statement_row_desc)(MI_STATEMENT *stmt) {
  intptr_t datablade_words[] = {(intptr_t)stmt};
  return (MI_ROW_DESC *)datablade_upcall(872061604, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_statement_command_name)(MI_STATEMENT *stmt) {
  intptr_t datablade_words[] = {(intptr_t)stmt};
  return (mi_string *)datablade_upcall(101857497, 1, datablade_words, __builtin_return_address(0));
}

MI_FUNC_DESC *(mi_routine_get)(MI_CONNECTION *conn, mi_integer flags, const char *signature) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)flags, (intptr_t)signature};
  return (MI_FUNC_DESC *)datablade_upcall(52346604, 3, datablade_words, __builtin_return_address(0));
}

MI_FUNC_DESC *(mi_routine_get_by_typeid)(MI_CONNECTION *conn, MI_UDR_TYPE kind, const char *name, const char *owner, mi_integer nargs, MI_TYPEID *arg_types[]) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)kind, (intptr_t)name, (intptr_t)owner, (intptr_t)nargs, (intptr_t)arg_types};
  return (MI_FUNC_DESC *)datablade_upcall(145840017, 6, datablade_words, __builtin_return_address(0));
}

MI_FUNC_DESC *(mi_func_desc_by_typeid)(MI_CONNECTION *conn, mi_funcid routine_id) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)routine_id};
  return (MI_FUNC_DESC *)datablade_upcall(309413292, 2, datablade_words, __builtin_return_address(0));
}

MI_FUNC_DESC *(mi_cast_get)(MI_CONNECTION *conn, MI_TYPEID *from, MI_TYPEID *to, mi_char *status) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)from, (intptr_t)to, (intptr_t)status};
  return (MI_FUNC_DESC *)datablade_upcall(682181018, 4, datablade_words, __builtin_return_address(0));
}

MI_FUNC_DESC *(mi_td_cast_get)(MI_CONNECTION *conn, MI_TYPE_DESC *from, MI_TYPE_DESC *to, mi_char *status) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)from, (intptr_t)to, (intptr_t)status};
  return (MI_FUNC_DESC *)datablade_upcall(562959746, 4, datablade_words, __builtin_return_address(0));
}

MI_DATUM (mi_routine_exec)(MI_CONNECTION *conn, MI_FUNC_DESC *func, mi_integer *error, ...) {
  intptr_t datablade_words[DATABLADE_MAX_WORDS] = {(intptr_t)conn, (intptr_t)func, (intptr_t)error};
  va_list datablade_rest;
  va_start(datablade_rest, error);
  datablade_collect_words(datablade_words, 3, datablade_rest);
  va_end(datablade_rest);
  return (MI_DATUM)datablade_upcall(608940186, DATABLADE_MAX_WORDS, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_routine_end)(MI_CONNECTION *conn, MI_FUNC_DESC *func) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)func};
  return (mi_integer)datablade_upcall(155810697, 2, datablade_words, __builtin_return_address(0));
}

MI_FPARAM *(mi_fparam_get)(MI_CONNECTION *conn, MI_FUNC_DESC *func) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)func};
  return (MI_FPARAM *)datablade_upcall(297536745, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_routine_id_get)(MI_CONNECTION *conn, MI_FUNC_DESC *func) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)func};
  return (mi_integer)datablade_upcall(76197936, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_func_handlesnulls)(MI_FUNC_DESC *func) {
  intptr_t datablade_words[] = {(intptr_t)func};
  return (mi_integer)datablade_upcall(602724541, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_func_isvariant)(MI_FUNC_DESC *func) {
  intptr_t datablade_words[] = {(intptr_t)func};
  return (mi_integer)datablade_upcall(700144983, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_func_commutator)(MI_FUNC_DESC *func) {
  intptr_t datablade_words[] = {(intptr_t)func};
  return (mi_string *)datablade_upcall(875803259, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_func_negator)(MI_FUNC_DESC *func) {
  intptr_t datablade_words[] = {(intptr_t)func};
  return (mi_string *)datablade_upcall(83754055, 1, datablade_words, __builtin_return_address(0));
}

MI_CALLBACK_HANDLE *(mi_register_callback)(MI_CONNECTION *conn, MI_EVENT_TYPE event, MI_CALLBACK_FUNC callback, void *user_data, MI_CALLBACK_HANDLE *parent) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)event, (intptr_t)callback, (intptr_t)user_data, (intptr_t)parent};
  return (MI_CALLBACK_HANDLE *)datablade_upcall(231910046, 5, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_unregister_callback)(MI_CONNECTION *conn, MI_EVENT_TYPE event, MI_CALLBACK_HANDLE *handle) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)event, (intptr_t)handle};
  return (mi_integer)datablade_upcall(1071624670, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_enable_callback)(MI_CONNECTION *conn, MI_EVENT_TYPE event, MI_CALLBACK_HANDLE *handle) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)event, (intptr_t)handle};
  return (mi_integer)datablade_upcall(1018130163, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_disable_callback)(MI_CONNECTION *conn, MI_EVENT_TYPE event, MI_CALLBACK_HANDLE *handle) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)event, (intptr_t)handle};
  return (mi_integer)datablade_upcall(626727795, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_retrieve_callback)(MI_CONNECTION *conn, MI_EVENT_TYPE event, MI_CALLBACK_HANDLE *handle, MI_CALLBACK_FUNC *callback, void **user_data) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)event, (intptr_t)handle, (intptr_t)callback, (intptr_t)user_data};
  return (mi_integer)datablade_upcall(824304807, 5, datablade_words, __builtin_return_address(0));
}

MI_CALLBACK_STATUS (mi_default_callback)(MI_EVENT_TYPE event, MI_CONNECTION *conn, void *data, void *user_data) {
  intptr_t datablade_words[] = {(intptr_t)event, (intptr_t)conn, (intptr_t)data, (intptr_t)user_data};
  return (MI_CALLBACK_STATUS)datablade_upcall(660526837, 4, datablade_words, __builtin_return_address(0));
}

MI_TRANSITION_TYPE (mi_transition_type)(MI_TRANSITION_DESC *transition) {
  intptr_t datablade_words[] = {(intptr_t)transition};
  return (MI_TRANSITION_TYPE)datablade_upcall(951810214, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_transaction_state)(void) {
  intptr_t datablade_words[] = {0};
  return (mi_integer)datablade_upcall(795402006, 0, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_named_alloc)(mi_integer size, const char *name, MI_MEMORY_DURATION duration, void **pointer) {
  intptr_t datablade_words[] = {(intptr_t)size, (intptr_t)name, (intptr_t)duration, (intptr_t)pointer};
  return (mi_integer)datablade_upcall(738807910, 4, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_named_zalloc)(mi_integer size, const char *name, MI_MEMORY_DURATION duration, void **pointer) {
  intptr_t datablade_words[] = {(intptr_t)size, (intptr_t)name, (intptr_t)duration, (intptr_t)pointer};
  return (mi_integer)datablade_upcall(687375625, 4, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_named_get)(const char *name, MI_MEMORY_DURATION duration, void **pointer) {
  intptr_t datablade_words[] = {(intptr_t)name, (intptr_t)duration, (intptr_t)pointer};
  return (mi_integer)datablade_upcall(863447105, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_named_free)(const char *name, MI_MEMORY_DURATION duration) {
  intptr_t datablade_words[] = {(intptr_t)name, (intptr_t)duration};
  return (mi_integer)datablade_upcall(539945816, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lock_memory)(const char *name, MI_MEMORY_DURATION duration) {
  intptr_t datablade_words[] = {(intptr_t)name, (intptr_t)duration};
  return (mi_integer)datablade_upcall(534778595, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_try_lock_memory)(const char *name, MI_MEMORY_DURATION duration) {
  intptr_t datablade_words[] = {(intptr_t)name, (intptr_t)duration};
  return (mi_integer)datablade_upcall(652254549, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_unlock_memory)(const char *name, MI_MEMORY_DURATION duration) {
  intptr_t datablade_words[] = {(intptr_t)name, (intptr_t)duration};
  return (mi_integer)datablade_upcall(534034441, 2, datablade_words, __builtin_return_address(0));
}

MI_LO_FD (mi_lo_create)(MI_CONNECTION *conn, MI_LO_SPEC *spec, mi_integer open_mode, MI_LO_HANDLE **handle) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)spec, (intptr_t)open_mode, (intptr_t)handle};
  return (MI_LO_FD)datablade_upcall(839435650, 4, datablade_words, __builtin_return_address(0));
}

MI_LO_FD (mi_lo_copy)(MI_CONNECTION *conn, MI_LO_HANDLE *source, MI_LO_SPEC *spec, mi_integer open_mode, MI_LO_HANDLE **handle) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)source, (intptr_t)spec, (intptr_t)open_mode, (intptr_t)handle};
  return (MI_LO_FD)datablade_upcall(1276176, 5, datablade_words, __builtin_return_address(0));
}

MI_LO_FD (mi_lo_expand)(MI_CONNECTION *conn, MI_LO_HANDLE **handle, void *data, mi_integer length, mi_integer open_mode, MI_LO_SPEC *spec) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)handle, (intptr_t)data, (intptr_t)length, (intptr_t)open_mode, (intptr_t)spec};
  return (MI_LO_FD)datablade_upcall(119329842, 6, datablade_words, __builtin_return_address(0));
}

MI_LO_FD (mi_lo_open)(MI_CONNECTION *conn, MI_LO_HANDLE *handle, mi_integer open_mode) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)handle, (intptr_t)open_mode};
  return (MI_LO_FD)datablade_upcall(965161099, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_close)(MI_CONNECTION *conn, MI_LO_FD fd) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)fd};
  return (mi_integer)datablade_upcall(289997062, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_read)(MI_CONNECTION *conn, MI_LO_FD fd, char *buf, mi_integer nbytes) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)fd, (intptr_t)buf, (intptr_t)nbytes};
  return (mi_integer)datablade_upcall(980765097, 4, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_readwithseek)(MI_CONNECTION *conn, MI_LO_FD fd, char *buf, mi_integer nbytes, mi_int8 *offset, mi_integer whence) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)fd, (intptr_t)buf, (intptr_t)nbytes, (intptr_t)offset, (intptr_t)whence};
  return (mi_integer)datablade_upcall(421179438, 6, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_write)(MI_CONNECTION *conn, MI_LO_FD fd, const void *buf, mi_integer nbytes) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)fd, (intptr_t)buf, (intptr_t)nbytes};
  return (mi_integer)datablade_upcall(126849210, 4, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_writewithseek)(MI_CONNECTION *conn, MI_LO_FD fd, const void *buf, mi_integer nbytes, mi_int8 *offset, mi_integer whence) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)fd, (intptr_t)buf, (intptr_t)nbytes, (intptr_t)offset, (intptr_t)whence};
  return (mi_integer)datablade_upcall(851006974, 6, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_seek)(MI_CONNECTION *conn, MI_LO_FD fd, mi_int8 *offset, mi_integer whence, mi_int8 *position) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)fd, (intptr_t)offset, (intptr_t)whence, (intptr_t)position};
  return (mi_integer)datablade_upcall(752913589, 5, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_tell)(MI_CONNECTION *conn, MI_LO_FD fd, mi_int8 *position) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)fd, (intptr_t)position};
  return (mi_integer)datablade_upcall(779759500, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_truncate)(MI_CONNECTION *conn, MI_LO_FD fd, mi_int8 *offset) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)fd, (intptr_t)offset};
  return (mi_integer)datablade_upcall(487454013, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_lock)(MI_CONNECTION *conn, MI_LO_FD fd, mi_int8 *offset, mi_integer whence, mi_int8 *nbytes, mi_integer lock_mode) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)fd, (intptr_t)offset, (intptr_t)whence, (intptr_t)nbytes, (intptr_t)lock_mode};
  return (mi_integer)datablade_upcall(503538578, 6, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_unlock)(MI_CONNECTION *conn, MI_LO_FD fd, mi_int8 *offset, mi_integer whence, mi_int8 *nbytes) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)fd, (intptr_t)offset, (intptr_t)whence, (intptr_t)nbytes};
  return (mi_integer)datablade_upcall(943702690, 5, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_from_buffer)(MI_CONNECTION *conn, MI_LO_HANDLE *handle, mi_integer size, char *buf) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)handle, (intptr_t)size, (intptr_t)buf};
  return (mi_integer)datablade_upcall(645652481, 4, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_to_buffer)(MI_CONNECTION *conn, MI_LO_HANDLE *handle, mi_integer size, char **buf) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)handle, (intptr_t)size, (intptr_t)buf};
  return (mi_integer)datablade_upcall(731912327, 4, datablade_words, __builtin_return_address(0));
}

MI_LO_FD (mi_lo_from_file)(MI_CONNECTION *conn, MI_LO_HANDLE **handle, const char *path, mi_integer file_mode, mi_integer offset, mi_integer amount, MI_LO_SPEC *spec) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)handle, (intptr_t)path, (intptr_t)file_mode, (intptr_t)offset, (intptr_t)amount, (intptr_t)spec};
  return (MI_LO_FD)datablade_upcall(18669736, 7, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_from_file_by_lofd)(MI_CONNECTION *conn, MI_LO_FD fd, const char *path, mi_integer file_mode, mi_integer offset, mi_integer amount) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)fd, (intptr_t)path, (intptr_t)file_mode, (intptr_t)offset, (intptr_t)amount};
  return (mi_integer)datablade_upcall(604399665, 6, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_lo_to_file)(MI_CONNECTION *conn, MI_LO_HANDLE *handle, const char *path_template, mi_integer file_mode, mi_integer *size) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)handle, (intptr_t)path_template, (intptr_t)file_mode, (intptr_t)size};
  return (mi_string *)datablade_upcall(475197676, 5, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_lo_filename)(MI_CONNECTION *conn, MI_LO_HANDLE *handle, const char *path_template) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)handle, (intptr_t)path_template};
  return (mi_string *)datablade_upcall(499020114, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_increfcount)(MI_CONNECTION *conn, MI_LO_HANDLE *handle) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)handle};
  return (mi_integer)datablade_upcall(933494963, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_decrefcount)(MI_CONNECTION *conn, MI_LO_HANDLE *handle) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)handle};
  return (mi_integer)datablade_upcall(93603303, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_delete_immediate)(MI_CONNECTION *conn, MI_LO_HANDLE *handle) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)handle};
  return (mi_integer)datablade_upcall(292567360, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_release)(MI_CONNECTION *conn, MI_LO_HANDLE *handle) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)handle};
  return (mi_integer)datablade_upcall(503018549, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_validate)(MI_CONNECTION *conn, MI_LO_HANDLE *handle) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)handle};
  return (mi_integer)datablade_upcall(388820088, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_invalidate)(MI_CONNECTION *conn, MI_LO_HANDLE *handle) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)handle};
  return (mi_integer)datablade_upcall(945696727, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_ptr_cmp)(MI_CONNECTION *conn, MI_LO_HANDLE *a, MI_LO_HANDLE *b) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)a, (intptr_t)b};
  return (mi_integer)datablade_upcall(295391709, 3, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_lo_to_string)(MI_LO_HANDLE *handle) {
  intptr_t datablade_words[] = {(intptr_t)handle};
  return (mi_string *)datablade_upcall(1014956329, 1, datablade_words, __builtin_return_address(0));
}

MI_LO_HANDLE *(mi_lo_from_string)(const char *hex) {
  intptr_t datablade_words[] = {(intptr_t)hex};
  return (MI_LO_HANDLE *)datablade_upcall(962793622, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_lolist_create)(MI_CONNECTION *conn, mi_integer count, MI_LO_HANDLE *handles[], MI_LO_LIST **list) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)count, (intptr_t)handles, (intptr_t)list};
  return (mi_integer)datablade_upcall(454350020, 4, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_issmall_data)(MI_MULTIREP_SIZE size) {
  intptr_t datablade_words[] = {(intptr_t)size};
  return (mi_boolean)datablade_upcall(1000309711, 1, datablade_words, __builtin_return_address(0));
}

void (mi_set_large)(MI_MULTIREP_SIZE *size) {
  intptr_t datablade_words[] = {(intptr_t)size};
  datablade_upcall(230164946, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_spec_init)(MI_CONNECTION *conn, MI_LO_SPEC **spec) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)spec};
  return (mi_integer)datablade_upcall(403007810, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_spec_free)(MI_CONNECTION *conn, MI_LO_SPEC *spec) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)spec};
  return (mi_integer)datablade_upcall(999232430, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_colinfo_by_ids)(MI_CONNECTION *conn, MI_ROW *row, mi_integer column, MI_LO_SPEC *spec) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)row, (intptr_t)column, (intptr_t)spec};
  return (mi_integer)datablade_upcall(437489055, 4, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_colinfo_by_name)(MI_CONNECTION *conn, const char *column, MI_LO_SPEC *spec) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)column, (intptr_t)spec};
  return (mi_integer)datablade_upcall(91638508, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_alter)(MI_CONNECTION *conn, MI_LO_HANDLE *handle, MI_LO_SPEC *spec) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)handle, (intptr_t)spec};
  return (mi_integer)datablade_upcall(458904697, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_specget_def_open_flags)(MI_LO_SPEC *spec) {
  intptr_t datablade_words[] = {(intptr_t)spec};
  return (mi_integer)datablade_upcall(233446266, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_specget_flags)(MI_LO_SPEC *spec) {
  intptr_t datablade_words[] = {(intptr_t)spec};
  return (mi_integer)datablade_upcall(907222595, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_specget_estbytes)(MI_LO_SPEC *spec, mi_int8 *bytes) {
  intptr_t datablade_words[] = {(intptr_t)spec, (intptr_t)bytes};
  return (mi_integer)datablade_upcall(291155441, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_specget_extsz)(MI_LO_SPEC *spec) {
  intptr_t datablade_words[] = {(intptr_t)spec};
  return (mi_integer)datablade_upcall(358611936, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_specget_maxbytes)(MI_LO_SPEC *spec, mi_int8 *bytes) {
  intptr_t datablade_words[] = {(intptr_t)spec, (intptr_t)bytes};
  return (mi_integer)datablade_upcall(150704366, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_specget_sbspace)(MI_LO_SPEC *spec, char *buf, mi_integer length) {
  intptr_t datablade_words[] = {(intptr_t)spec, (intptr_t)buf, (intptr_t)length};
  return (mi_integer)datablade_upcall(1009666847, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_specset_def_open_flags)(MI_LO_SPEC *spec, mi_integer flags) {
  intptr_t datablade_words[] = {(intptr_t)spec, (intptr_t)flags};
  return (mi_integer)datablade_upcall(1045258637, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_specset_flags)(MI_LO_SPEC *spec, mi_integer flags) {
  intptr_t datablade_words[] = {(intptr_t)spec, (intptr_t)flags};
  return (mi_integer)datablade_upcall(337426892, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_specset_estbytes)(MI_LO_SPEC *spec, mi_int8 *bytes) {
  intptr_t datablade_words[] = {(intptr_t)spec, (intptr_t)bytes};
  return (mi_integer)datablade_upcall(533099750, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_specset_extsz)(MI_LO_SPEC *spec, mi_integer kilobytes) {
  intptr_t datablade_words[] = {(intptr_t)spec, (intptr_t)kilobytes};
  return (mi_integer)datablade_upcall(742276743, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_specset_maxbytes)(MI_LO_SPEC *spec, mi_int8 *bytes) {
  intptr_t datablade_words[] = {(intptr_t)spec, (intptr_t)bytes};
  return (mi_integer)datablade_upcall(919497629, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_specset_sbspace)(MI_LO_SPEC *spec, const char *name) {
  intptr_t datablade_words[] = {(intptr_t)spec, (intptr_t)name};
  return (mi_integer)datablade_upcall(588828652, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_stat)(MI_CONNECTION *conn, MI_LO_FD fd, MI_LO_STAT **stat) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)fd, (intptr_t)stat};
  return (mi_integer)datablade_upcall(967262305, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_stat_free)(MI_CONNECTION *conn, MI_LO_STAT *stat) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)stat};
  return (mi_integer)datablade_upcall(693935619, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_stat_atime)(MI_LO_STAT *stat) {
  intptr_t datablade_words[] = {(intptr_t)stat};
  return (mi_integer)datablade_upcall(1029709286, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_stat_ctime)(MI_LO_STAT *stat) {
  intptr_t datablade_words[] = {(intptr_t)stat};
  return (mi_integer)datablade_upcall(905085143, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_stat_mtime_sec)(MI_LO_STAT *stat) {
  intptr_t datablade_words[] = {(intptr_t)stat};
  return (mi_integer)datablade_upcall(601537559, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_stat_mtime_usec)(MI_LO_STAT *stat) {
  intptr_t datablade_words[] = {(intptr_t)stat};
  return (mi_integer)datablade_upcall(1050584591, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_stat_refcnt)(MI_LO_STAT *stat) {
  intptr_t datablade_words[] = {(intptr_t)stat};
  return (mi_integer)datablade_upcall(156619877, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_stat_size)(MI_LO_STAT *stat, mi_int8 *size) {
  intptr_t datablade_words[] = {(intptr_t)stat, (intptr_t)size};
  return (mi_integer)datablade_upcall(290891844, 2, datablade_words, __builtin_return_address(0));
}

MI_LO_SPEC *(mi_lo_stat_cspec)(MI_LO_STAT *stat) {
  intptr_t datablade_words[] = {(intptr_t)stat};
  return (MI_LO_SPEC *)datablade_upcall(684869328, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_lo_utimes)(MI_CONNECTION *conn, MI_LO_HANDLE *handle, mi_integer access_sec, mi_integer access_usec, mi_integer mod_sec, mi_integer mod_usec) {
  intptr_t datablade_words[] = {(intptr_t)conn, (intptr_t)handle, (intptr_t)access_sec, (intptr_t)access_usec, (intptr_t)mod_sec, (intptr_t)mod_usec};
  return (mi_integer)datablade_upcall(491937460, 6, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_tab_name)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_string *)datablade_upcall(62312107, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_tab_owner)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_string *)datablade_upcall(575305108, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_tab_table_name)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_string *)datablade_upcall(363086933, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_tab_database_name)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_string *)datablade_upcall(249010522, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_tab_id)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_integer)datablade_upcall(437387662, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_tab_partnum)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_integer)datablade_upcall(695027391, 1, datablade_words, __builtin_return_address(0));
}

mi_date *(mi_tab_createdate)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_date *)datablade_upcall(476310229, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_tab_amparam)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_string *)datablade_upcall(811008025, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_tab_spacename)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_string *)datablade_upcall(382680396, 1, datablade_words, __builtin_return_address(0));
}

mi_char1 (mi_tab_spacetype)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_char1)datablade_upcall(297699250, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_tab_spaceloc)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_string *)datablade_upcall(743135779, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_tab_numfrags)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_integer)datablade_upcall(809380058, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_tab_istable)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_boolean)datablade_upcall(112346804, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_tab_isindex)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_boolean)datablade_upcall(7608886, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_tab_unique)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_boolean)datablade_upcall(740334702, 1, datablade_words, __builtin_return_address(0));
}

mi_unsigned_integer (mi_tab_mode)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_unsigned_integer)datablade_upcall(102638077, 1, datablade_words, __builtin_return_address(0));
}

MI_ISOLATION_LEVEL (mi_tab_isolevel)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (MI_ISOLATION_LEVEL)datablade_upcall(126613488, 1, datablade_words, __builtin_return_address(0));
}

MI_UPDATE_STAT_MODE (mi_tab_update_stat_mode)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (MI_UPDATE_STAT_MODE)datablade_upcall(767639203, 1, datablade_words, __builtin_return_address(0));
}

MI_ROW_DESC *(mi_tab_rowdesc)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (MI_ROW_DESC *)datablade_upcall(282600016, 1, datablade_words, __builtin_return_address(0));
}

MI_AM_KEY_DESC *(mi_tab_keydesc)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (MI_AM_KEY_DESC *)datablade_upcall(537685571, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_tab_nparam_exist)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_integer)datablade_upcall(241493928, 1, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_tab_param_exist)(MI_AM_TABLE_DESC *table, mi_integer n) {
  intptr_t datablade_words[] = {(intptr_t)table, (intptr_t)n};
  return (mi_string *)datablade_upcall(66089004, 2, datablade_words, __builtin_return_address(0));
}

void *(mi_tab_userdata)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (void *)datablade_upcall(660325527, 1, datablade_words, __builtin_return_address(0));
}

void (mi_tab_setuserdata)(MI_AM_TABLE_DESC *table, void *data) {
  intptr_t datablade_words[] = {(intptr_t)table, (intptr_t)data};
  datablade_upcall(417952089, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_tab_check_msg)(MI_AM_TABLE_DESC *table, mi_integer msg_type, const char *msg, ...) {
  intptr_t datablade_words[DATABLADE_MAX_WORDS] = {(intptr_t)table, (intptr_t)msg_type, (intptr_t)msg};
  va_list datablade_rest;
  va_start(datablade_rest, msg);
  datablade_collect_words(datablade_words, 3, datablade_rest);
  va_end(datablade_rest);
  return (mi_integer)datablade_upcall(918981363, DATABLADE_MAX_WORDS, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_tab_check_is_recheck)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_boolean)datablade_upcall(6661324, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_tab_setniorows)(MI_AM_TABLE_DESC *table, mi_integer nrows) {
  intptr_t datablade_words[] = {(intptr_t)table, (intptr_t)nrows};
  return (mi_integer)datablade_upcall(1068096250, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_tab_niorows)(MI_AM_TABLE_DESC *table) {
  intptr_t datablade_words[] = {(intptr_t)table};
  return (mi_integer)datablade_upcall(651664836, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_tab_setnextrow)(MI_AM_TABLE_DESC *table, MI_ROW *row, mi_integer rowid, mi_integer fragid) {
  intptr_t datablade_words[] = {(intptr_t)table, (intptr_t)row, (intptr_t)rowid, (intptr_t)fragid};
  return (mi_integer)datablade_upcall(375708578, 4, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_tab_nextrow)(MI_AM_TABLE_DESC *table, MI_ROW **row, mi_integer *rowid, mi_integer *fragid) {
  intptr_t datablade_words[] = {(intptr_t)table, (intptr_t)row, (intptr_t)rowid, (intptr_t)fragid};
  return (mi_integer)datablade_upcall(1016703528, 4, datablade_words, __builtin_return_address(0));
}

MI_AM_TABLE_DESC *(mi_scan_table)(MI_AM_SCAN_DESC *scan) {
  intptr_t datablade_words[] = {(intptr_t)scan};
  return (MI_AM_TABLE_DESC *)datablade_upcall(674159600, 1, datablade_words, __builtin_return_address(0));
}

MI_AM_QUAL_DESC *(mi_scan_quals)(MI_AM_SCAN_DESC *scan) {
  intptr_t datablade_words[] = {(intptr_t)scan};
  return (MI_AM_QUAL_DESC *)datablade_upcall(487759152, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_scan_newquals)(MI_AM_SCAN_DESC *scan) {
  intptr_t datablade_words[] = {(intptr_t)scan};
  return (mi_boolean)datablade_upcall(788236931, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_scan_nprojs)(MI_AM_SCAN_DESC *scan) {
  intptr_t datablade_words[] = {(intptr_t)scan};
  return (mi_integer)datablade_upcall(716736832, 1, datablade_words, __builtin_return_address(0));
}

mi_smallint *(mi_scan_projs)(MI_AM_SCAN_DESC *scan) {
  intptr_t datablade_words[] = {(intptr_t)scan};
  return (mi_smallint *)datablade_upcall(814528846, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_scan_forupdate)(MI_AM_SCAN_DESC *scan) {
  intptr_t datablade_words[] = {(intptr_t)scan};
  return (mi_boolean)datablade_upcall(733713061, 1, datablade_words, __builtin_return_address(0));
}

MI_ISOLATION_LEVEL (mi_scan_isolevel)(MI_AM_SCAN_DESC *scan) {
  intptr_t datablade_words[] = {(intptr_t)scan};
  return (MI_ISOLATION_LEVEL)datablade_upcall(360933977, 1, datablade_words, __builtin_return_address(0));
}

MI_LOCK_TYPE (mi_scan_locktype)(MI_AM_SCAN_DESC *scan) {
  intptr_t datablade_words[] = {(intptr_t)scan};
  return (MI_LOCK_TYPE)datablade_upcall(1027826840, 1, datablade_words, __builtin_return_address(0));
}

void *(mi_scan_userdata)(MI_AM_SCAN_DESC *scan) {
  intptr_t datablade_words[] = {(intptr_t)scan};
  return (void *)datablade_upcall(916415756, 1, datablade_words, __builtin_return_address(0));
}

void (mi_scan_setuserdata)(MI_AM_SCAN_DESC *scan, void *data) {
  intptr_t datablade_words[] = {(intptr_t)scan, (intptr_t)data};
  datablade_upcall(300890478, 2, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_qual_issimple)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (mi_boolean)datablade_upcall(509039135, 1, datablade_words, __builtin_return_address(0));
}

MI_AM_BOOLOP (mi_qual_boolop)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (MI_AM_BOOLOP)datablade_upcall(386211702, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_qual_nquals)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (mi_integer)datablade_upcall(421576204, 1, datablade_words, __builtin_return_address(0));
}

MI_AM_QUAL_DESC *(mi_qual_qual)(MI_AM_QUAL_DESC *qual, mi_integer n) {
  intptr_t datablade_words[] = {(intptr_t)qual, (intptr_t)n};
  return (MI_AM_QUAL_DESC *)datablade_upcall(457306632, 2, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_qual_negate)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (mi_boolean)datablade_upcall(293827481, 1, datablade_words, __builtin_return_address(0));
}

MI_AM_VALUE (mi_qual_value)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (MI_AM_VALUE)datablade_upcall(500683191, 1, datablade_words, __builtin_return_address(0));
}

void (mi_qual_setvalue)(MI_AM_QUAL_DESC *qual, MI_AM_VALUE result_value) {
  intptr_t datablade_words[] = {(intptr_t)qual, (intptr_t)result_value};
  datablade_upcall(267176753, 2, datablade_words, __builtin_return_address(0));
}

void (mi_init_am_qual)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  datablade_upcall(173773182, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_eval_am_qual)(MI_ROW *row, MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)row, (intptr_t)qual};
  return (mi_boolean)datablade_upcall(73536411, 2, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_qual_funcname)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (mi_string *)datablade_upcall(112367278, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_qual_funcid)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (mi_integer)datablade_upcall(329544063, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_qual_stratnum)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (mi_integer)datablade_upcall(853560723, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_qual_handlenull)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (mi_boolean)datablade_upcall(174731726, 1, datablade_words, __builtin_return_address(0));
}

mi_smallint (mi_qual_column)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (mi_smallint)datablade_upcall(752565085, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_qual_commuteargs)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (mi_boolean)datablade_upcall(375631553, 1, datablade_words, __builtin_return_address(0));
}

MI_DATUM (mi_qual_constant)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (MI_DATUM)datablade_upcall(368811676, 1, datablade_words, __builtin_return_address(0));
}

MI_DATUM (mi_qual_constant_nohostvar)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (MI_DATUM)datablade_upcall(144125675, 1, datablade_words, __builtin_return_address(0));
}

MI_TYPEID *(mi_qual_constant_typeid)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (MI_TYPEID *)datablade_upcall(241027212, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_qual_constisnull)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (mi_boolean)datablade_upcall(469596187, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_qual_constisnull_nohostvar)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (mi_boolean)datablade_upcall(151514629, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_qual_const_depends_hostvar)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (mi_boolean)datablade_upcall(165377965, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_qual_const_depends_outer)(MI_AM_QUAL_DESC *qual) {
  intptr_t datablade_words[] = {(intptr_t)qual};
  return (mi_boolean)datablade_upcall(601812646, 1, datablade_words, __builtin_return_address(0));
}

mi_boolean (mi_qual_needoutput)(MI_AM_QUAL_DESC *qual, mi_integer n) {
  intptr_t datablade_words[] = {(intptr_t)qual, (intptr_t)n};
  return (mi_boolean)datablade_upcall(478713085, 2, datablade_words, __builtin_return_address(0));
}

void (mi_qual_setoutput)(MI_AM_QUAL_DESC *qual, mi_integer n, MI_DATUM value, mi_boolean null_flag) {
  intptr_t datablade_words[] = {(intptr_t)qual, (intptr_t)n, (intptr_t)value, (intptr_t)null_flag};
  datablade_upcall(818516976, 4, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_key_nkeys)(MI_AM_KEY_DESC *keys) {
  intptr_t datablade_words[] = {(intptr_t)keys};
  return (mi_integer)datablade_upcall(606342752, 1, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_key_funcid)(MI_AM_KEY_DESC *keys, mi_integer key) {
  intptr_t datablade_words[] = {(intptr_t)keys, (intptr_t)key};
  return (mi_integer)datablade_upcall(427373407, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_key_opclass)(MI_AM_KEY_DESC *keys, mi_integer key) {
  intptr_t datablade_words[] = {(intptr_t)keys, (intptr_t)key};
  return (mi_integer)datablade_upcall(57812177, 2, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_key_opclass_name)(MI_AM_KEY_DESC *keys, mi_integer key) {
  intptr_t datablade_words[] = {(intptr_t)keys, (intptr_t)key};
  return (mi_string *)datablade_upcall(655803987, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_key_opclass_nstrat)(MI_AM_KEY_DESC *keys, mi_integer key) {
  intptr_t datablade_words[] = {(intptr_t)keys, (intptr_t)key};
  return (mi_integer)datablade_upcall(1062216662, 2, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_key_opclass_strat)(MI_AM_KEY_DESC *keys, mi_integer key, mi_integer n) {
  intptr_t datablade_words[] = {(intptr_t)keys, (intptr_t)key, (intptr_t)n};
  return (mi_string *)datablade_upcall(943998079, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_key_opclass_nsupt)(MI_AM_KEY_DESC *keys, mi_integer key) {
  intptr_t datablade_words[] = {(intptr_t)keys, (intptr_t)key};
  return (mi_integer)datablade_upcall(81551642, 2, datablade_words, __builtin_return_address(0));
}

mi_string *(mi_key_opclass_supt)(MI_AM_KEY_DESC *keys, mi_integer key, mi_integer n) {
  intptr_t datablade_words[] = {(intptr_t)keys, (intptr_t)key, (intptr_t)n};
  return (mi_string *)datablade_upcall(646204484, 3, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_id_rowid)(MI_AM_ROWID_DESC *id) {
  intptr_t datablade_words[] = {(intptr_t)id};
  return (mi_integer)datablade_upcall(772562544, 1, datablade_words, __builtin_return_address(0));
}

void (mi_id_setrowid)(MI_AM_ROWID_DESC *id, mi_integer rowid) {
  intptr_t datablade_words[] = {(intptr_t)id, (intptr_t)rowid};
  datablade_upcall(718731692, 2, datablade_words, __builtin_return_address(0));
}

mi_integer (mi_id_fragid)(MI_AM_ROWID_DESC *id) {
  intptr_t datablade_words[] = {(intptr_t)id};
  return (mi_integer)datablade_upcall(184254555, 1, datablade_words, __builtin_return_address(0));
}

void (mi_id_setfragid)(MI_AM_ROWID_DESC *id, mi_integer fragid) {
  intptr_t datablade_words[] = {(intptr_t)id, (intptr_t)fragid};
  datablade_upcall(246100839, 2, datablade_words, __builtin_return_address(0));
}

void (mi_tstats_setnrows)(MI_AM_TSTATS_DESC *stats, mi_integer count) {
  intptr_t datablade_words[] = {(intptr_t)stats, (intptr_t)count};
  datablade_upcall(146178034, 2, datablade_words, __builtin_return_address(0));
}

void (mi_tstats_setnpages)(MI_AM_TSTATS_DESC *stats, mi_integer count) {
  intptr_t datablade_words[] = {(intptr_t)stats, (intptr_t)count};
  datablade_upcall(487080910, 2, datablade_words, __builtin_return_address(0));
}

void (mi_istats_setnlevels)(MI_AM_ISTATS_DESC *stats, mi_integer count) {
  intptr_t datablade_words[] = {(intptr_t)stats, (intptr_t)count};
  datablade_upcall(531654339, 2, datablade_words, __builtin_return_address(0));
}

void (mi_istats_setnleaves)(MI_AM_ISTATS_DESC *stats, mi_integer count) {
  intptr_t datablade_words[] = {(intptr_t)stats, (intptr_t)count};
  datablade_upcall(194919377, 2, datablade_words, __builtin_return_address(0));
}

void (mi_istats_setnunique)(MI_AM_ISTATS_DESC *stats, mi_integer count) {
  intptr_t datablade_words[] = {(intptr_t)stats, (intptr_t)count};
  datablade_upcall(414353848, 2, datablade_words, __builtin_return_address(0));
}

void (mi_istats_setclust)(MI_AM_ISTATS_DESC *stats, mi_integer count) {
  intptr_t datablade_words[] = {(intptr_t)stats, (intptr_t)count};
  datablade_upcall(61655850, 2, datablade_words, __builtin_return_address(0));
}

void (mi_istats_set2sval)(MI_AM_ISTATS_DESC *stats, const void *value) {
  intptr_t datablade_words[] = {(intptr_t)stats, (intptr_t)value};
  datablade_upcall(998193716, 2, datablade_words, __builtin_return_address(0));
}

void (mi_istats_set2lval)(MI_AM_ISTATS_DESC *stats, const void *value) {
  intptr_t datablade_words[] = {(intptr_t)stats, (intptr_t)value};
  datablade_upcall(631170574, 2, datablade_words, __builtin_return_address(0));
}

mint (rstod)(const char *string, double *result) {
  intptr_t datablade_words[] = {(intptr_t)string, (intptr_t)result};
  return (mint)datablade_upcall(1030334310, 2, datablade_words, __builtin_return_address(0));
}

mint (rstoi)(const char *string, mint *result) {
  intptr_t datablade_words[] = {(intptr_t)string, (intptr_t)result};
  return (mint)datablade_upcall(2730938, 2, datablade_words, __builtin_return_address(0));
}

mint (rstol)(const char *string, int4 *result) {
  intptr_t datablade_words[] = {(intptr_t)string, (intptr_t)result};
  return (mint)datablade_upcall(1063889548, 2, datablade_words, __builtin_return_address(0));
}

mint (risnull)(mint type, const void *variable) {
  intptr_t datablade_words[] = {(intptr_t)type, (intptr_t)variable};
  return (mint)datablade_upcall(377255273, 2, datablade_words, __builtin_return_address(0));
}

mint (rsetnull)(mint type, void *variable) {
  intptr_t datablade_words[] = {(intptr_t)type, (intptr_t)variable};
  return (mint)datablade_upcall(77007729, 2, datablade_words, __builtin_return_address(0));
}

mint (ifx_gl_conv_needed)(const char *to_code_set, const char *from_code_set) {
  intptr_t datablade_words[] = {(intptr_t)to_code_set, (intptr_t)from_code_set};
  return (mint)datablade_gl_result(datablade_upcall(212148878, 2, datablade_words, __builtin_return_address(0)));
}

mint (ifx_gl_cv_outbuflen)(const char *to_code_set, const char *from_code_set, mint bytes) {
  intptr_t datablade_words[] = {(intptr_t)to_code_set, (intptr_t)from_code_set, (intptr_t)bytes};
  return (mint)datablade_gl_result(datablade_upcall(858286157, 3, datablade_words, __builtin_return_address(0)));
}

mint (ifx_gl_cv_mconv)(conv_state_t *state, gl_mchar_t **to, mint *to_bytes, const char *to_code_set, gl_mchar_t **from, mint *from_bytes, const char *from_code_set) {
  intptr_t datablade_words[] = {(intptr_t)state, (intptr_t)to, (intptr_t)to_bytes, (intptr_t)to_code_set, (intptr_t)from, (intptr_t)from_bytes, (intptr_t)from_code_set};
  return (mint)datablade_gl_result(datablade_upcall(911032387, 7, datablade_words, __builtin_return_address(0)));
}

mint (ifx_gl_convert_date)(mi_date *date, const char *string, const char *format) {
  intptr_t datablade_words[] = {(intptr_t)date, (intptr_t)string, (intptr_t)format};
  return (mint)datablade_gl_result(datablade_upcall(741425569, 3, datablade_words, __builtin_return_address(0)));
}

mint (ifx_gl_convert_datetime)(mi_datetime *datetime, const char *string, const char *format) {
  intptr_t datablade_words[] = {(intptr_t)datetime, (intptr_t)string, (intptr_t)format};
  return (mint)datablade_gl_result(datablade_upcall(126725225, 3, datablade_words, __builtin_return_address(0)));
}

mint (ifx_gl_convert_money)(mi_money *money, const char *string, const char *format) {
  intptr_t datablade_words[] = {(intptr_t)money, (intptr_t)string, (intptr_t)format};
  return (mint)datablade_gl_result(datablade_upcall(571823218, 3, datablade_words, __builtin_return_address(0)));
}

mint (ifx_gl_convert_number)(mi_decimal *number, const char *string, const char *format) {
  intptr_t datablade_words[] = {(intptr_t)number, (intptr_t)string, (intptr_t)format};
  return (mint)datablade_gl_result(datablade_upcall(518876485, 3, datablade_words, __builtin_return_address(0)));
}

mint (ifx_gl_format_date)(char *buffer, mint size, mi_date *date, const char *format) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)size, (intptr_t)date, (intptr_t)format};
  return (mint)datablade_gl_result(datablade_upcall(614178691, 4, datablade_words, __builtin_return_address(0)));
}

mint (ifx_gl_format_datetime)(char *buffer, mint size, mi_datetime *datetime, const char *format) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)size, (intptr_t)datetime, (intptr_t)format};
  return (mint)datablade_gl_result(datablade_upcall(89794575, 4, datablade_words, __builtin_return_address(0)));
}

mint (ifx_gl_format_money)(char *buffer, mint size, mi_money *money, const char *format) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)size, (intptr_t)money, (intptr_t)format};
  return (mint)datablade_gl_result(datablade_upcall(964011006, 4, datablade_words, __builtin_return_address(0)));
}

mint (ifx_gl_format_number)(char *buffer, mint size, mi_decimal *number, const char *format) {
  intptr_t datablade_words[] = {(intptr_t)buffer, (intptr_t)size, (intptr_t)number, (intptr_t)format};
  return (mint)datablade_gl_result(datablade_upcall(396876766, 4, datablade_words, __builtin_return_address(0)));
}

mint (datablade_gl_code_set)(void) {
  intptr_t datablade_words[] = {0};
  return (mint)datablade_upcall(295926494, 0, datablade_words, __builtin_return_address(0));
}

mint (datablade_gl_classes)(mint wc) {
  intptr_t datablade_words[] = {(intptr_t)wc};
  return (mint)datablade_upcall(117750642, 1, datablade_words, __builtin_return_address(0));
}

mint (datablade_gl_lower)(mint wc) {
  intptr_t datablade_words[] = {(intptr_t)wc};
  return (mint)datablade_upcall(14859357, 1, datablade_words, __builtin_return_address(0));
}

mint (datablade_gl_upper)(mint wc) {
  intptr_t datablade_words[] = {(intptr_t)wc};
  return (mint)datablade_upcall(14248093, 1, datablade_words, __builtin_return_address(0));
}

mint (datablade_gl_collate)(const void *a, mint a_length, const void *b, mint b_length, mint is_wide) {
  intptr_t datablade_words[] = {(intptr_t)a, (intptr_t)a_length, (intptr_t)b, (intptr_t)b_length, (intptr_t)is_wide};
  return (mint)datablade_upcall(336914723, 5, datablade_words, __builtin_return_address(0));
}
