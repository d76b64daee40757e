import {
  mi_db_error_raise,
  MI_EXCEPTION,
  mi_fp_argisnull,
  mi_fp_setreturnisnull,
  MI_MESSAGE,
  MI_TRUE,
  type MI_FPARAM,
} from 'datablade-sdk/mi';

/** The postage in cents: 150 for each kilogram that is begun. */
export function postage(grams: number, fparam: MI_FPARAM): number {
  if (mi_fp_argisnull(fparam, 0) === MI_TRUE) {
    mi_db_error_raise(null, MI_MESSAGE, 'A parcel has not been weighed.');
    mi_fp_setreturnisnull(fparam, 0, MI_TRUE);
    return 0;
  }
  if (grams < 0) mi_db_error_raise(null, MI_EXCEPTION, 'A weight cannot be negative.');
  return 150 * Math.ceil(grams / 1000);
}
