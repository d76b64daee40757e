import { mi_alloc, mi_fp_funcstate, mi_fp_setfuncstate, type MI_FPARAM } from 'datablade-sdk/mi';

/** The port of the C routine, bug and all: mi_alloc() memory does not last from one call to the next. */
export function line_number(fparam: MI_FPARAM): number {
  let count = mi_fp_funcstate(fparam);
  if (count === null) {
    count = mi_alloc(4);
    count.setInt32(0, 0);
    mi_fp_setfuncstate(fparam, count);
  }
  count.setInt32(0, count.getInt32() + 1);
  return count.getInt32();
}
