/* Calls routines under a jump guard, and carries their calls to the API. */
#define _GNU_SOURCE
#include "guard.h"

#include <pthread.h>
#include <stdio.h>

THREAD_LOCAL guard *volatile datablade_current;
THREAD_LOCAL guard *datablade_outermost;
static THREAD_LOCAL int thread_is_ready;
static THREAD_LOCAL uint32_t last_id;
static THREAD_LOCAL uint64_t serial;

uint64_t datablade_call_serial(void) { return serial; }

/* Set in a child of fork(). Asking for the process's id would cost every call a system call. */
static int is_forked;

static void note_fork(void) { is_forked = 1; }

__attribute__((constructor)) static void watch_forks(void) { pthread_atfork(NULL, NULL, note_fork); }

static void prepare(void) {
  datablade_prepare_thread();
  datablade_prepare_timer();
  datablade_watch_thread();
  thread_is_ready = 1;
}

static void start(guard *own, datablade_exchange *exchange, upcall_function upcall) {
  if (!thread_is_ready) prepare();
  own->id = ++last_id;
  own->exchange = exchange;
  own->upcall = upcall;
  own->deadline = 0;
  own->late = own->crashing = own->was_in_libc = 0;
  own->freeing = NULL;
}

typedef intptr_t word;
#define TYPES8 word, word, word, word, word, word, word, word
#define WORDS8(w) (w)[0], (w)[1], (w)[2], (w)[3], (w)[4], (w)[5], (w)[6], (w)[7]

/* To an unwinder, the stack ends here. So a C++ exception cannot find a handler beyond the guard. */
#if defined(__GCC_HAVE_DWARF2_CFI_ASM) && defined(__x86_64__)
#define OUTERMOST_FRAME() __asm__ volatile(".cfi_undefined rip" ::: "memory")
#elif defined(__GCC_HAVE_DWARF2_CFI_ASM) && defined(__aarch64__)
#define OUTERMOST_FRAME() __asm__ volatile(".cfi_undefined x30" ::: "memory")
#else
#define OUTERMOST_FRAME() (void)0
#endif

/*
 * Every argument and result is pointer-sized, and a callee ignores the arguments that it does not declare. Nothing
 * is kept in this frame, and its slack takes the overrun of a routine's local array before that reaches the guard.
 */
__attribute__((noinline)) static word invoke(const datablade_exchange *exchange, int count) {
  const int64_t *w = exchange->words;
  char slack[1024];
  word result;
  OUTERMOST_FRAME();
  if (count <= 8) result = ((word(*)(TYPES8))exchange->target)(WORDS8(w));
  else
    result = ((word(*)(TYPES8, TYPES8, TYPES8, TYPES8))exchange->target)(WORDS8(w), WORDS8(w + 8), WORDS8(w + 16),
                                                                         WORDS8(w + 24));
  __asm__ volatile("" : : "r"(slack) : "memory");
  return result;
}

int datablade_call(datablade_exchange *exchange, int count, upcall_function upcall) {
  guard own;
  int status;
  start(&own, exchange, upcall);
  datablade_set_deadline(&own, exchange->timeout);
  serial++;
  if (!datablade_outermost) datablade_outermost = &own;
  switch (sigsetjmp(own.jump, 0)) {
    case RETURNED:
      datablade_current = &own;
      datablade_watch_deadline(&own);
      exchange->result = invoke(exchange, count);
      datablade_current = NULL;
      /* The timer's signal cuts a sleep short, after which the routine may go on to return. */
      if (own.late) exchange->signal = DATABLADE_TIMED_OUT;
      status = own.late ? CRASHED : RETURNED;
      break;
    case RAISED:
      status = RAISED;
      break;
    default:
      status = CRASHED;
  }
  datablade_current = NULL;
  if (datablade_outermost == &own) datablade_outermost = NULL;
  if (is_forked) datablade_give_up("A child that a C routine forked", " returned from it, and did not call _exit().");
  if (own.was_in_libc) datablade_require_heap();
  exchange->stack = (intptr_t)&own;
  serial++;
  return status;
}

intptr_t datablade_upcall(int function, int count, const intptr_t *words, void *caller) {
  guard *active = datablade_current;
  int done, i;
  if (!active) fputs("datablade-sdk: the API was called from outside a routine, or from another thread.\n", stderr);
  if (!active || !active->exchange) return 0;
  /* A stack that is nearly full has to fault here, under the guard, and not in the FFI library's frames. */
  for (i = 1; i <= 4; i++) (void)((volatile char *)__builtin_frame_address(0))[-4096 * i];
  /* Clear the guard first: a signal inside JavaScript must not jump over V8's frames. */
  datablade_current = NULL;
  __asm__ volatile("" ::: "memory");
  active->exchange->target = function;
  active->exchange->place = (intptr_t)caller;
  active->exchange->stack = (intptr_t)__builtin_frame_address(0);
  for (i = 0; i < count; i++) active->exchange->words[i] = words[i];
  done = active->upcall();
  if (!done) siglongjmp(active->jump, RAISED);
  datablade_keep_signals();
  datablade_current = active;
  datablade_watch_deadline(active);
  return (intptr_t)active->exchange->result;
}

const datablade_varying *datablade_known(intptr_t handle) {
  const guard *active = datablade_current;
  int64_t i;
  if (!active || !active->exchange) return NULL;
  for (i = 0; i < active->exchange->known_count; i++)
    if (active->exchange->known[i].handle == handle) return &active->exchange->known[i];
  return NULL;
}

void datablade_stop(guard *active, int cause) {
  active->crashing = 1;
  if (active->exchange) {
    active->exchange->signal = cause;
    datablade_note_frames(active->exchange);
  }
  siglongjmp(active->jump, CRASHED);
}

void datablade_refuse(guard *active, int cause, const char *name) {
  if (active->exchange) active->exchange->address = (intptr_t)name;
  datablade_stop(active, cause);
}

int datablade_survives(void (*work)(void *), void *data) {
  guard own;
  guard *outer = datablade_current;
  start(&own, NULL, NULL);
  if (sigsetjmp(own.jump, 0)) {
    datablade_current = outer;
    if (own.was_in_libc) datablade_require_heap();
    return 0;
  }
  datablade_current = &own;
  __asm__ volatile("" ::: "memory");
  work(data);
  __asm__ volatile("" ::: "memory");
  datablade_current = outer;
  return 1;
}
