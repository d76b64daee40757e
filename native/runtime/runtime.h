/* What the parts of the C runtime share. Blades do not see it. */
#ifndef DATABLADE_RUNTIME_H
#define DATABLADE_RUNTIME_H

#include <stdarg.h>
#include <stdint.h>

/* The most arguments that a routine may have, its MI_FPARAM included. */
#define DATABLADE_MAX_WORDS 32

/* Causes of a crash that no signal number tells. */
#define DATABLADE_OUT_OF_STACK (-1)
#define DATABLADE_EXITED (-2)
#define DATABLADE_TIMED_OUT (-3)
#define DATABLADE_BAD_JUMP (-4)
#define DATABLADE_ENDED_THREAD (-5)
#define DATABLADE_FAR_JUMP (-6)
#define DATABLADE_FREED_TWICE (-7)
#define DATABLADE_BAD_FREE (-8)

#define DATABLADE_READ 1
#define DATABLADE_WRITE 2

#define DATABLADE_MAX_FRAMES 32
#define DATABLADE_MAX_KNOWN 4

/* What JavaScript has said in advance of an mi_lvarchar; see native/known-varyings.ts. */
typedef struct {
  int64_t handle, length, data;
} datablade_varying;

/*
 * The buffer that JavaScript and C pass everything through; native/exchange.ts has the same layout. Each side
 * copies out what it needs before it does anything else, so nested calls can share one.
 */
typedef struct {
  int64_t target; /* the routine's address going down, the function's number going up */
  int64_t result;
  int64_t place;   /* the address that an upcall returns to */
  int64_t stack;   /* what is on the stack below this belongs to functions that have returned */
  int64_t timeout; /* in milliseconds, or 0 */
  /* After a crash: */
  int64_t signal;  /* or one of the causes above */
  int64_t address; /* the address that a fault was at, or the name of a function that was refused */
  int64_t access;  /* a read or a write, or 0 */
  int64_t frame_count;
  int64_t frames[DATABLADE_MAX_FRAMES]; /* instruction addresses, innermost first */
  int64_t known_count;
  datablade_varying known[DATABLADE_MAX_KNOWN];
  int64_t shadow; /* the running server's shadow map, or 0 */
  int64_t words[DATABLADE_MAX_WORDS];
} datablade_exchange;

/* Calls an API function, which lives in JavaScript. If that ends the routine, this does not return. */
intptr_t datablade_upcall(int function, int count, const intptr_t *words, void *caller);

/* NULL if it takes an upcall to find out. */
const datablade_varying *datablade_known(intptr_t handle);

/* Changes whenever this thread enters or leaves a routine, so that what depends on its server can be cached. */
uint64_t datablade_call_serial(void);

/* A double crosses as its bits. */
static inline intptr_t datablade_bits(double value) {
  union {
    double value;
    intptr_t bits;
  } both;
  both.value = value;
  return both.bits;
}

#endif
