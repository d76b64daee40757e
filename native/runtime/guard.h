/*
 * The jump guard around a routine.
 *
 * The invariant: `datablade_current` is set only while every frame between the innermost guard and the top of the
 * stack is a C frame. So a jump never crosses JavaScript, and a fault inside JavaScript is never ours.
 */
#ifndef DATABLADE_GUARD_H
#define DATABLADE_GUARD_H

#include <setjmp.h>
#include <signal.h>
#include <sys/types.h>

#include "runtime.h"

/* Whether deadlines work on this thread. */
int datablade_can_time(void);

#pragma GCC visibility push(hidden)

/* The model matters: the default one may allocate at first use, which a signal handler must not. */
#define THREAD_LOCAL __thread __attribute__((tls_model("initial-exec")))

enum { RETURNED, RAISED, CRASHED };

typedef int (*upcall_function)(void);

typedef struct {
  /* Tells this call from the thread's other calls. */
  uint32_t id;
  sigjmp_buf jump;
  /* NULL where there is no one to report to, and no API to call. */
  datablade_exchange *exchange;
  upcall_function upcall;
  /* On the monotonic clock, in nanoseconds; 0 for never. */
  int64_t deadline;
  /* Set once the deadline has been seen to pass. */
  volatile int late;
  /* Set while the crash is being looked into, which may fault again. */
  volatile int crashing;
  /* Set if it crashed inside the C library. */
  volatile int was_in_libc;
  /* The function whose pointer is being checked, which may fault. */
  const char *volatile freeing;
} guard;

extern THREAD_LOCAL guard *volatile datablade_current;
/* Set on a thread that a blade started. */
extern THREAD_LOCAL int datablade_is_blade_thread;
/* The guard of the routine that all other running ones are under, or NULL. */
extern THREAD_LOCAL guard *datablade_outermost;

/* Makes the guards work on this thread. */
void datablade_prepare_thread(void);

/* Takes back, at most once a millisecond, the signals that JavaScript took in the middle of a routine. */
void datablade_keep_signals(void);

/* Whether this is a child that a routine forked. It has no JavaScript to go back to. */
int datablade_is_child(void);

/* Runs `work` with no API, and says whether it returned. */
int datablade_survives(void (*work)(void *), void *data);

/* Notes the C functions that are running, for the report. */
void datablade_note_frames(datablade_exchange *exchange);

/* Ends the routine, for a cause that the caller has found. */
void datablade_stop(guard *active, int cause) __attribute__((noreturn));

/* The same for a call of the function `name` that must not be made. */
void datablade_refuse(guard *active, int cause, const char *name) __attribute__((noreturn));

/* Prints a message in two parts, and ends the process as a failure. */
void datablade_give_up(const char *first, const char *second) __attribute__((noreturn));

/* The process's own standard error, wherever routines' output goes. */
int datablade_error_output(void);

/* Gives up if this thread ends in the middle of a routine. */
void datablade_watch_thread(void);

/* Gives up if malloc() does not work, since Node.js would hang at its next use of it. */
void datablade_require_heap(void);

int datablade_is_in_libc(intptr_t instruction);

/* The instruction that a signal interrupted, or 0 if that cannot be told. */
intptr_t datablade_instruction(const void *context);

/* Makes this thread's timer. That may allocate, so it cannot wait for a crash. */
void datablade_prepare_timer(void);

void datablade_set_deadline(guard *own, int64_t milliseconds);

/* Stops the routine if its time is up, and otherwise makes sure that the timer will. */
void datablade_watch_deadline(guard *active);

#pragma GCC visibility pop

#endif
