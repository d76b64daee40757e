import {
  mi_close,
  mi_exec,
  mi_fp_setreturnisnull,
  mi_get_result,
  mi_next_row,
  MI_NORMAL_VALUE,
  mi_open,
  mi_query_finish,
  MI_QUERY_NORMAL,
  mi_string_to_lvarchar,
  mi_value,
  ref,
  type MI_FPARAM,
  type mi_lvarchar,
} from 'datablade-sdk/mi';

/** An order's status in words. It is NULL for a code that DECODE has no pair for, and for no order. */
export function status_of(orderId: number, fparam: MI_FPARAM): mi_lvarchar | null {
  const conn = mi_open(null, null, null);
  const text = ref<string>();
  mi_exec(
    conn,
    `SELECT DECODE(status, 'P', 'packing', 'S', 'shipped') FROM orders WHERE id = ${orderId}`,
    MI_QUERY_NORMAL,
  );
  mi_get_result(conn);
  const row = mi_next_row(conn);
  const result =
    row !== null && mi_value(row, 0, text) === MI_NORMAL_VALUE ? mi_string_to_lvarchar(text.value) : null;
  mi_query_finish(conn);
  mi_close(conn);

  mi_fp_setreturnisnull(fparam, 0, result === null);
  return result;
}
