/* The layout of DATETIME and INTERVAL values. */
#ifndef DATABLADE_DATETIME_H
#define DATABLADE_DATETIME_H

#include "decimal.h"

/* A qualifier is digits * 256 + first field * 16 + last field. The decimal reads yyyymmddhhmmss.fffff. */
typedef struct dtime {
  short dt_qual;
  dec_t dt_dec;
} dtime_t;

typedef struct intrvl {
  short in_qual;
  dec_t in_dec;
} intrvl_t;

#endif
