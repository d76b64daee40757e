/* The types of smart large objects. Their constants and functions are in miapi.h. */
#ifndef DATABLADE_MILO_H
#define DATABLADE_MILO_H

#include "mitypes.h"

/* 72 plain bytes. A handle may be declared, copied, or kept inside an opaque value. */
typedef struct {
  mi_integer datablade_private[18];
} MI_LO_HANDLE;

/* An open object. 0 is a valid descriptor. */
typedef mi_integer MI_LO_FD;

typedef struct datablade_lo_spec MI_LO_SPEC;
typedef struct datablade_lo_stat MI_LO_STAT;

/* What a lohandles() function returns. Allocate room for nlos handles. */
typedef struct {
  mi_integer nlos;
  MI_LO_HANDLE los[1];
} MI_LO_LIST;

typedef mi_bitvarying MI_LO_HANDLES;

typedef mi_integer MI_MULTIREP_SIZE;

#include "milib.h"

#endif
