/* The API's descriptors, constants and functions. */
#ifndef DATABLADE_MILIB_H
#define DATABLADE_MILIB_H

#include "milo.h"
#include "mitypes.h"

#define UDREXPORT
#define MI_DECL
#define MI_PROC_CALLBACK
#define ARGS(list) list

/* A pointer to one of these is a handle. It cannot be followed, and sizeof does not apply. */
typedef struct datablade_connection MI_CONNECTION;
typedef struct datablade_fparam MI_FPARAM;
typedef struct datablade_row MI_ROW;
typedef struct datablade_row_desc MI_ROW_DESC;
typedef struct datablade_collection MI_COLLECTION;
typedef struct datablade_save_set MI_SAVE_SET;
typedef struct datablade_callback MI_CALLBACK_HANDLE;
typedef struct datablade_error_desc MI_ERROR_DESC;
typedef struct datablade_transition MI_TRANSITION_DESC;
typedef struct datablade_type_id MI_TYPEID;
typedef struct datablade_type_desc MI_TYPE_DESC;

typedef int MI_MEMORY_DURATION;
typedef int MI_SETREQUEST;
typedef int MI_EVENT_TYPE;
typedef int MI_CALLBACK_STATUS;
typedef int MI_TRANSITION_TYPE;
typedef mi_integer mi_funcid;

typedef MI_CALLBACK_STATUS (*MI_CALLBACK_FUNC)(MI_EVENT_TYPE event, MI_CONNECTION *conn, void *data, void *user_data);

#include "miapi.h"

/* Routines give this the field itself. */
#define mi_set_large(size) mi_set_large(&(size))

#endif
