// The routines of twins.c, in TypeScript.
import * as mi from 'datablade-sdk/mi';

export function first_value(query: mi.mi_lvarchar): mi.mi_lvarchar {
  const conn = mi.mi_open(null, null, null);
  const value = mi.ref<string>();
  mi.mi_exec(conn, mi.mi_lvarchar_to_string(query), mi.MI_QUERY_NORMAL);
  mi.mi_get_result(conn);
  if (mi.mi_value(mi.mi_next_row(conn), 0, value) === mi.MI_NULL_VALUE) value.value = 'nothing';
  const result = mi.mi_string_to_lvarchar(value.value);
  mi.mi_close(conn);
  return result;
}

function run(statement: string): void {
  const conn = mi.mi_open(null, null, null);
  mi.mi_exec(conn, statement, mi.MI_QUERY_NORMAL);
  mi.mi_query_finish(conn);
  mi.mi_close(conn);
}

export function binary_sum(): number {
  const conn = mi.mi_open(null, null, null);
  const value = mi.ref<number>();
  let sum = 0;
  mi.mi_exec(conn, 'SELECT n, n::FLOAT / 2 FROM t WHERE n IS NOT NULL', mi.MI_QUERY_BINARY);
  mi.mi_get_result(conn);
  for (let row; (row = mi.mi_next_row(conn));) {
    mi.mi_value(row, 0, value);
    sum += value.value;
    mi.mi_value(row, 1, value);
    sum += value.value * 200;
  }
  mi.mi_close(conn);
  return sum;
}

export function refuse(n: number): number {
  run('INSERT INTO log VALUES (1)');
  try {
    if (n > 1) mi.mi_db_error_raise(null, mi.MI_EXCEPTION, 'Too many: 100%s.');
  } catch {
    return -1;
  }
  run('INSERT INTO log VALUES (2)');
  return n;
}

export function caution(): number {
  return Number(mi.mi_db_error_raise(null, mi.MI_MESSAGE, 'Careful.') === mi.MI_OK);
}

export function flip_null(n: number, fparam: mi.MI_FPARAM): number {
  if (!mi.mi_fp_argisnull(fparam, 0)) mi.mi_fp_setreturnisnull(fparam, 0, mi.MI_TRUE);
  return n + 7;
}

function countIn(duration: mi.MI_MEMORY_DURATION, fparam: mi.MI_FPARAM): number {
  let count = mi.mi_fp_funcstate(fparam);
  if (count === null) {
    count = mi.mi_dalloc(4, duration);
    count.setInt32(0, 0);
    mi.mi_fp_setfuncstate(fparam, count);
  }
  count.setInt32(0, count.getInt32() + 1);
  return count.getInt32();
}

export const counter = (fparam: mi.MI_FPARAM): number => countIn(mi.PER_COMMAND, fparam);

export const forgetful = (fparam: mi.MI_FPARAM): number => countIn(mi.PER_ROUTINE, fparam);

export function doubled(text: mi.mi_lvarchar): mi.mi_lvarchar {
  const length = mi.mi_get_varlen(text);
  const buffer = mi.mi_alloc(2 * length);
  const result = mi.mi_new_var(2 * length);
  mi.mi_var_to_buffer(text, buffer);
  buffer.setBytes(length, mi.mi_get_vardata(text)!.getBytes(0, length));
  mi.mi_set_vardata(result, buffer);
  mi.mi_free(buffer);
  return result;
}

export function scribble(text: mi.mi_lvarchar): mi.mi_lvarchar {
  mi.mi_get_vardata(text)!.setUint8(0, '#'.charCodeAt(0));
  return text;
}

export function countdown(from: number, fparam: mi.MI_FPARAM): number {
  const next = mi.mi_fp_funcstate(fparam) ?? mi.mi_dalloc(4, mi.PER_COMMAND);
  switch (mi.mi_fp_request(fparam)) {
    case mi.SET_INIT:
      next.setInt32(0, from);
      mi.mi_fp_setfuncstate(fparam, next);
      return 0;
    case mi.SET_RETONE:
      mi.mi_fp_setisdone(fparam, next.getInt32() === 0);
      next.setInt32(0, next.getInt32() - 1);
      return next.getInt32() + 1;
    default:
      mi.mi_free(next);
      return mi.mi_db_error_raise(null, mi.MI_MESSAGE, 'Ended.');
  }
}

export function descend(levels: number): number {
  if (levels === 0) return 0;
  const query = mi.mi_string_to_lvarchar(`EXECUTE FUNCTION descend(${levels - 1})`);
  return 1 + Number(mi.mi_lvarchar_to_string(first_value(query)));
}

export function overrun(): number {
  mi.mi_alloc(4).setUint8(4, 1);
  return 1;
}

export function free_twice(): number {
  const block = mi.mi_alloc(4);
  mi.mi_free(block);
  mi.mi_free(block);
  return 1;
}

export function use_freed(): number {
  const text = mi.mi_string_to_lvarchar('abc');
  mi.mi_var_free(text);
  mi.mi_get_varlen(text);
  return 1;
}

export function split(
  n: number,
  half: mi.Ref<number>,
  third: mi.Ref<number>,
  word: mi.Ref<mi.mi_lvarchar>,
  fparam: mi.MI_FPARAM,
): number {
  half.value = Math.trunc(n / 2);
  third.value = n / 3;
  word.value = mi.mi_string_to_lvarchar('even');
  mi.mi_fp_setargisnull(fparam, 1, mi.MI_FALSE);
  mi.mi_fp_setargisnull(fparam, 2, mi.MI_FALSE);
  mi.mi_fp_setargisnull(fparam, 3, n % 2);
  return mi.MI_TRUE;
}

export function negate_in_place(n: mi.Ref<number>): number {
  n.value = -n.value;
  return mi.MI_TRUE;
}
