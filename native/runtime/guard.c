/*
 * Calls routines under a jump guard.
 *
 * The invariant: `current` is set only while every frame between the innermost guard and the top of the stack is
 * a C frame. So a jump never crosses JavaScript, and a signal that arrives inside JavaScript is never ours.
 */
#define _GNU_SOURCE
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __linux__
#include <ucontext.h>
#endif

#include "runtime.h"

enum { RETURNED, RAISED, CRASHED };

typedef int (*upcall_function)(void);

typedef struct {
  sigjmp_buf jump;
  datablade_exchange *exchange;
  upcall_function upcall;
} guard;

/* The model matters: the default one may allocate at first use, which a signal handler must not. */
#define THREAD_LOCAL __thread __attribute__((tls_model("initial-exec")))

static THREAD_LOCAL guard *volatile current;
static THREAD_LOCAL int thread_is_ready;

static const int SIGNALS[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
#define SIGNAL_COUNT (sizeof SIGNALS / sizeof SIGNALS[0])
#define SIGNAL_STACK_SIZE (64 * 1024)

static struct sigaction previous[SIGNAL_COUNT];

static int64_t faulting_instruction(const void *context) {
#if defined(__linux__) && defined(__x86_64__)
  return ((const ucontext_t *)context)->uc_mcontext.gregs[REG_RIP];
#elif defined(__linux__) && defined(__aarch64__)
  return (int64_t)((const ucontext_t *)context)->uc_mcontext.pc;
#else
  (void)context;
  return 0;
#endif
}

/* WebAssembly's traps arrive as SIGSEGV too, so whoever handled a signal before us still gets it. */
static void pass_on(int number, siginfo_t *info, void *context) {
  size_t i = 0;
  while (SIGNALS[i] != number) i++;
  if (previous[i].sa_flags & SA_SIGINFO) {
    previous[i].sa_sigaction(number, info, context);
  } else if (previous[i].sa_handler == SIG_DFL) {
    sigaction(number, &previous[i], NULL);
    raise(number);
  } else if (previous[i].sa_handler != SIG_IGN) {
    previous[i].sa_handler(number);
  }
}

static void on_signal(int number, siginfo_t *info, void *context) {
  guard *active = current;
  if (!active) {
    pass_on(number, info, context);
    return;
  }
  if (active->exchange) {
    active->exchange->signal = number;
    active->exchange->address = (intptr_t)info->si_addr;
    active->exchange->place = faulting_instruction(context);
  }
  siglongjmp(active->jump, CRASHED);
}

static void install_handlers(void) {
  struct sigaction action;
  size_t i;
  memset(&action, 0, sizeof action);
  action.sa_sigaction = on_signal;
  /* With SA_NODEFER the mask never changes, so a jump need not make a system call to restore it. */
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
  for (i = 0; i < SIGNAL_COUNT; i++) sigaction(SIGNALS[i], &action, &previous[i]);
}

/* A handler needs a stack of its own, since the fault may be that the routine's has run out. */
static void prepare_thread(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  stack_t stack;
  pthread_once(&once, install_handlers);
  if (sigaltstack(NULL, &stack) == 0 && (stack.ss_flags & SS_DISABLE)) {
    stack.ss_sp = malloc(SIGNAL_STACK_SIZE);
    stack.ss_size = SIGNAL_STACK_SIZE;
    stack.ss_flags = 0;
    if (stack.ss_sp) sigaltstack(&stack, NULL);
  }
  thread_is_ready = 1;
}

typedef intptr_t word;
#define TYPES8 word, word, word, word, word, word, word, word
#define WORDS8(w) (w)[0], (w)[1], (w)[2], (w)[3], (w)[4], (w)[5], (w)[6], (w)[7]

/* Every argument and result is pointer-sized, and a callee ignores the arguments that it does not declare. */
static word invoke(const datablade_exchange *exchange, int count) {
  const int64_t *w = exchange->words;
  if (count <= 8) return ((word(*)(TYPES8))exchange->target)(WORDS8(w));
  return ((word(*)(TYPES8, TYPES8, TYPES8, TYPES8))exchange->target)(WORDS8(w), WORDS8(w + 8), WORDS8(w + 16),
                                                                     WORDS8(w + 24));
}

int datablade_call(datablade_exchange *exchange, int count, upcall_function upcall) {
  guard own;
  int status;
  if (!thread_is_ready) prepare_thread();
  own.exchange = exchange;
  own.upcall = upcall;
  switch (sigsetjmp(own.jump, 0)) {
    case RETURNED:
      current = &own;
      exchange->result = invoke(exchange, count);
      status = RETURNED;
      break;
    case RAISED:
      status = RAISED;
      break;
    default:
      status = CRASHED;
  }
  current = NULL;
  return status;
}

intptr_t datablade_upcall(int function, int count, const intptr_t *words, void *caller) {
  guard *active = current;
  int failed, i;
  if (!active) {
    fputs("datablade-sdk: the API was called from outside a routine, or from another thread.\n", stderr);
    return 0;
  }
  active->exchange->target = function;
  active->exchange->place = (intptr_t)caller;
  for (i = 0; i < count; i++) active->exchange->words[i] = words[i];
  /* Clear the guard first: a signal inside JavaScript must not jump over V8's frames. */
  current = NULL;
  failed = active->upcall();
  if (failed) siglongjmp(active->jump, RAISED);
  current = active;
  return (intptr_t)active->exchange->result;
}

/*
 * JavaScript reads and writes a routine's own memory only through these two, so a wild pointer faults here, under
 * a guard. They give -1 if it does.
 */
int datablade_copy(void *to, const void *from, size_t length) {
  guard own;
  if (!thread_is_ready) prepare_thread();
  own.exchange = NULL;
  if (sigsetjmp(own.jump, 0)) {
    current = NULL;
    return -1;
  }
  current = &own;
  memmove(to, from, length);
  __asm__ volatile("" ::: "memory");
  current = NULL;
  return 0;
}

intptr_t datablade_length(const volatile char *text) {
  guard own;
  const volatile char *end;
  if (!thread_is_ready) prepare_thread();
  own.exchange = NULL;
  if (sigsetjmp(own.jump, 0)) {
    current = NULL;
    return -1;
  }
  current = &own;
  for (end = text; *end; end++) continue;
  current = NULL;
  return end - text;
}
