#include <mi.h>

/* The postage in cents: 150 for each kilogram that is begun. */
mi_integer postage(mi_integer grams, MI_FPARAM *fparam) {
  if (mi_fp_argisnull(fparam, 0) == MI_TRUE) {
    mi_db_error_raise(NULL, MI_MESSAGE, "A parcel has not been weighed.");
    mi_fp_setreturnisnull(fparam, 0, MI_TRUE);
    return 0;
  }
  if (grams < 0) mi_db_error_raise(NULL, MI_EXCEPTION, "A weight cannot be negative.");
  return 150 * (grams / 1000 + (grams % 1000 > 0));
}
