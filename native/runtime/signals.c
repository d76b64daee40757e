/* Turns the signals of a crash into a jump to the guard, with what the report needs. */
#define _GNU_SOURCE
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>
#include <unwind.h>
#ifdef __linux__
#include <ucontext.h>
#endif

#include "guard.h"

static const int SIGNALS[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};
#define SIGNAL_COUNT (sizeof SIGNALS / sizeof SIGNALS[0])
#define SIGNAL_STACK_SIZE (128 * 1024)
#define STACK_REACH (64 * 1024)

static struct sigaction original[SIGNAL_COUNT], displaced[SIGNAL_COUNT];
static pid_t process;

__attribute__((constructor)) static void note_process(void) { process = getpid(); }

int datablade_is_child(void) { return getpid() != process; }

#if defined(__linux__) && defined(__x86_64__)
#define REGISTERS(context) (((const ucontext_t *)(context))->uc_mcontext.gregs)
#define INSTRUCTION(context) REGISTERS(context)[REG_RIP]
#define STACK_TOP(context) REGISTERS(context)[REG_RSP]
#define RETURN_ADDRESS(context) (*(const intptr_t *)STACK_TOP(context))
#define ACCESS(context) (REGISTERS(context)[REG_ERR] & 2 ? DATABLADE_WRITE : DATABLADE_READ)
#elif defined(__linux__) && defined(__aarch64__)
#define INSTRUCTION(context) (((const ucontext_t *)(context))->uc_mcontext.pc)
#define STACK_TOP(context) (((const ucontext_t *)(context))->uc_mcontext.sp)
#define RETURN_ADDRESS(context) (((const ucontext_t *)(context))->uc_mcontext.regs[30])
#define ACCESS(context) 0
#else
#define INSTRUCTION(context) ((void)(context), 0)
#define STACK_TOP(context) 0
#define RETURN_ADDRESS(context) 0
#define ACCESS(context) 0
#endif

intptr_t datablade_instruction(const void *context) { return (intptr_t)INSTRUCTION(context); }

static _Unwind_Reason_Code note_frame(struct _Unwind_Context *frame, void *data) {
  datablade_exchange *exchange = data;
  int is_exact = 0;
  intptr_t address = (intptr_t)_Unwind_GetIPInfo(frame, &is_exact);
  /* A return address is that of the instruction after the call, which may be on the next line. */
  exchange->frames[exchange->frame_count] = address - !is_exact;
  return ++exchange->frame_count < DATABLADE_MAX_FRAMES ? _URC_NO_REASON : _URC_END_OF_STACK;
}

void datablade_note_frames(datablade_exchange *exchange) {
  exchange->frame_count = 0;
  _Unwind_Backtrace(note_frame, exchange);
}

/* x86-64 does not report an address that no memory could have. Poison is such, and shows in a register. */
static int64_t faulting_address(const siginfo_t *info, const void *context) {
#ifdef REGISTERS
  int i;
  if (info->si_code != SI_KERNEL) return (intptr_t)info->si_addr;
  for (i = REG_R8; i < REG_RSP; i++)
    if ((uint64_t)REGISTERS(context)[i] >> 24 == 0xdddddddddd) return REGISTERS(context)[i];
  return -1;
#else
  (void)context;
  return (intptr_t)info->si_addr;
#endif
}

static void note_crash(datablade_exchange *exchange, int number, const siginfo_t *info, const void *context) {
  intptr_t address = (intptr_t)info->si_addr, top = (intptr_t)STACK_TOP(context);
  int is_access = number == SIGSEGV || number == SIGBUS;
  exchange->signal = number;
  exchange->address = faulting_address(info, context);
  exchange->access = ACCESS(context);
  exchange->frame_count = 0;
  if (is_access && top != 0 && address == datablade_instruction(context)) {
    /* There is no code to unwind from, but the call that led here is known. */
    exchange->signal = DATABLADE_BAD_JUMP;
    exchange->frames[0] = (int64_t)((uint64_t)RETURN_ADDRESS(context) - 1);
    exchange->frame_count = 1;
    return;
  }
  if (is_access && top != 0 && address > top - STACK_REACH && address < top + STACK_REACH)
    exchange->signal = DATABLADE_OUT_OF_STACK;
  datablade_note_frames(exchange);
}

/*
 * WebAssembly's traps arrive as SIGSEGV too, so whoever we took a signal from still gets it. One that had taken it
 * from us may hand it straight back, and then it goes to the process's first handler.
 */
static void pass_on(int number, siginfo_t *info, void *context) {
  static THREAD_LOCAL volatile int depth;
  const struct sigaction *next;
  size_t i = 0;
  while (SIGNALS[i] != number) i++;
  next = depth++ == 0 ? &displaced[i] : &original[i];
  if (next->sa_handler == SIG_DFL) {
    sigaction(number, next, NULL);
    raise(number);
  } else if (next->sa_handler != SIG_IGN) {
    if (next->sa_flags & SA_SIGINFO) next->sa_sigaction(number, info, context);
    else next->sa_handler(number);
  }
  depth--;
}

static void on_signal(int number, siginfo_t *info, void *context) {
  guard *active = datablade_current;
  if (!active && datablade_is_blade_thread && !datablade_is_child())
    datablade_give_up("A thread that a C routine started", " has crashed. Run it under gdb to see where.");
  if (!active || datablade_is_child()) {
    pass_on(number, info, context);
    return;
  }
  if (active->freeing && !active->crashing) datablade_refuse(active, DATABLADE_BAD_FREE, active->freeing);
  if (datablade_is_in_libc(datablade_instruction(context))) active->was_in_libc = 1;
  /* Unwinding a smashed stack faults again. What has been noted by then has to do. */
  if (active->exchange && !active->crashing++) note_crash(active->exchange, number, info, context);
  siglongjmp(active->jump, CRASHED);
}

/*
 * Installs the handlers wherever they are missing. Once is not enough: Node takes SIGABRT when anything listens for
 * it, as Jest does while it writes its cache, and afterwards leaves the default.
 */
void datablade_claim_signals(void) {
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  static int is_claimed;
  struct sigaction action, found;
  size_t i;
  memset(&action, 0, sizeof action);
  action.sa_sigaction = on_signal;
  /* With SA_NODEFER the mask never changes, so a jump need not make a system call to restore it. */
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
  pthread_mutex_lock(&lock);
  for (i = 0; i < SIGNAL_COUNT; i++) {
    if (sigaction(SIGNALS[i], NULL, &found) != 0 || found.sa_sigaction == on_signal) continue;
    if (!is_claimed) original[i] = found;
    displaced[i] = found;
    sigaction(SIGNALS[i], &action, NULL);
  }
  is_claimed = 1;
  pthread_mutex_unlock(&lock);
}

#ifdef CLOCK_MONOTONIC_COARSE
#define CHEAP_CLOCK CLOCK_MONOTONIC_COARSE
#else
#define CHEAP_CLOCK CLOCK_MONOTONIC
#endif
/* Nanoseconds to about milliseconds. */
#define RECLAIM_SHIFT 20

void datablade_keep_signals(void) {
  static THREAD_LOCAL long claimed_at;
  struct timespec time;
  clock_gettime(CHEAP_CLOCK, &time);
  if (time.tv_nsec >> RECLAIM_SHIFT == claimed_at) return;
  claimed_at = time.tv_nsec >> RECLAIM_SHIFT;
  datablade_claim_signals();
}

static pthread_key_t stack_key;

static void free_stack(void *memory) {
  stack_t none;
  memset(&none, 0, sizeof none);
  none.ss_flags = SS_DISABLE;
  if (sigaltstack(&none, NULL) == 0) free(memory);
}

static void make_stack_key(void) { pthread_key_create(&stack_key, free_stack); }

/* A handler needs a stack of its own, since the fault may be that the routine's has run out. */
void datablade_prepare_thread(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  stack_t stack;
  datablade_claim_signals();
  if (sigaltstack(NULL, &stack) != 0 || !(stack.ss_flags & SS_DISABLE)) return;
  stack.ss_sp = malloc(SIGNAL_STACK_SIZE);
  stack.ss_size = SIGNAL_STACK_SIZE;
  stack.ss_flags = 0;
  if (!stack.ss_sp || sigaltstack(&stack, NULL) != 0) return;
  pthread_once(&once, make_stack_key);
  pthread_setspecific(stack_key, stack.ss_sp);
}
