/* Made from the signature table by `npm run generate`. Do not edit. */
#ifndef DATABLADE_MIAPI_H
#define DATABLADE_MIAPI_H

#define MI_COLLECTION_VALUE 3
#define MI_DDL 3
#define MI_DML 2
#define MI_ERROR (-1)
#define MI_EXCEPTION 1
#define MI_FALSE 0
#define MI_FATAL 2
#define MI_MESSAGE 0
#define MI_NORMAL_VALUE 0
#define MI_NO_MORE_RESULTS 0
#define MI_NULL_VALUE 1
#define MI_OK 0
#define MI_QUERY_BINARY 1
#define MI_QUERY_NORMAL 0
#define MI_ROWS 1
#define MI_ROW_VALUE 2
#define MI_TRUE 1
#define PER_COMMAND 2
#define PER_FUNCTION 1
#define PER_NONE 0
#define PER_ROUTINE 1
#define PER_SESSION 7
#define PER_STATEMENT 3
#define PER_STMT_EXEC 4
#define PER_STMT_PREP 5
#define PER_SYSTEM 8
#define PER_TRANSACTION 6
#define SET_END 2
#define SET_INIT 0
#define SET_RETONE 1

#ifdef __cplusplus
extern "C" {
#endif

/* Connections */
MI_CONNECTION *mi_open(const char *db_name, const char *user, const char *password);
mi_integer mi_close(MI_CONNECTION *conn);

/* Statements */
mi_integer mi_exec(MI_CONNECTION *conn, const char *command, mi_integer control);
mi_integer mi_get_result(MI_CONNECTION *conn);
MI_ROW *mi_next_row(MI_CONNECTION *conn, mi_integer *error);
MI_ROW_DESC *mi_get_row_desc_without_row(MI_CONNECTION *conn);
mi_integer mi_query_finish(MI_CONNECTION *conn);
mi_integer mi_query_interrupt(MI_CONNECTION *conn, mi_integer block);
mi_integer mi_result_row_count(MI_CONNECTION *conn);

/* Rows */
mi_integer mi_value(MI_ROW *row, mi_integer column, MI_DATUM *value, mi_integer *length);
mi_integer mi_value_by_name(MI_ROW *row, const char *name, MI_DATUM *value, mi_integer *length);
MI_ROW_DESC *mi_get_row_desc(MI_ROW *row);
mi_integer mi_column_count(MI_ROW_DESC *row_desc);
mi_string *mi_column_name(MI_ROW_DESC *row_desc, mi_integer column);
mi_integer mi_column_id(MI_ROW_DESC *row_desc, const char *name);

/* MI_FPARAM */
mi_boolean mi_fp_argisnull(MI_FPARAM *fparam, mi_integer position);
void mi_fp_setargisnull(MI_FPARAM *fparam, mi_integer position, mi_integer is_null);
mi_boolean mi_fp_returnisnull(MI_FPARAM *fparam, mi_integer position);
void mi_fp_setreturnisnull(MI_FPARAM *fparam, mi_integer position, mi_integer is_null);
void *mi_fp_funcstate(MI_FPARAM *fparam);
void mi_fp_setfuncstate(MI_FPARAM *fparam, void *state);
MI_SETREQUEST mi_fp_request(MI_FPARAM *fparam);
void mi_fp_setisdone(MI_FPARAM *fparam, mi_integer done);
mi_integer mi_fp_nargs(MI_FPARAM *fparam);

/* Memory */
void *mi_alloc(mi_integer size);
void *mi_zalloc(mi_integer size);
void *mi_dalloc(mi_integer size, MI_MEMORY_DURATION duration);
void *mi_realloc(void *pointer, mi_integer size);
void mi_free(void *pointer);
MI_MEMORY_DURATION mi_switch_mem_duration(MI_MEMORY_DURATION duration);
MI_MEMORY_DURATION mi_get_memptr_duration(void *pointer);

/* Varying-length data */
mi_lvarchar *mi_new_var(mi_integer length);
mi_lvarchar *mi_var_copy(mi_lvarchar *var);
mi_integer mi_var_free(mi_lvarchar *var);
void mi_var_to_buffer(mi_lvarchar *var, char *buffer);
char *mi_get_vardata(mi_lvarchar *var);
char *mi_get_vardata_align(mi_lvarchar *var, mi_integer align);
mi_integer mi_get_varlen(mi_lvarchar *var);
void mi_set_vardata(mi_lvarchar *var, const void *data);
void mi_set_vardata_align(mi_lvarchar *var, const void *data, mi_integer align);
void mi_set_varlen(mi_lvarchar *var, mi_integer length);
void mi_set_varptr(mi_lvarchar *var, char *data);
mi_string *mi_lvarchar_to_string(mi_lvarchar *var);
mi_lvarchar *mi_string_to_lvarchar(const char *string);

/* Errors */
mi_integer mi_db_error_raise(MI_CONNECTION *conn, mi_integer type, const char *message, ...);

#ifdef __cplusplus
}
#endif

#endif
