/*
 * Stops a routine that runs past its deadline. A thread has one timer. It must never fire early, because its signal
 * cuts a sleep short. It is set a little late, so that the calls that follow soon can do without a system call.
 */
#define _GNU_SOURCE
#include "guard.h"

#ifdef __linux__
#include <errno.h>
#include <link.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

/*
 * A timer may fire long after its routine, when something else has put the signal's default back, as Jest does with
 * every signal that ends a process. This one is ignored by default, and debuggers let it pass.
 */
#define TIMER_SIGNAL SIGURG
#define SECOND 1000000000
#define SLACK (SECOND / 1000)
/* How often, and for how long, to try to find a late routine outside the C library. */
#define RETRY (SECOND / 20000)
#define PATIENCE (SECOND / 5)

static THREAD_LOCAL timer_t timer;
static THREAD_LOCAL int has_timer;
/* When the timer will fire, or 0. */
static THREAD_LOCAL volatile int64_t due;
static pthread_key_t timer_key;
static struct sigaction displaced;
static uintptr_t libc_start, libc_size;

int datablade_is_in_libc(intptr_t instruction) { return (uintptr_t)instruction - libc_start < libc_size; }

static int64_t now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (int64_t)time.tv_sec * SECOND + time.tv_nsec;
}

static void fire_at(int64_t when) {
  struct itimerspec setting;
  memset(&setting, 0, sizeof setting);
  setting.it_value.tv_sec = when / SECOND;
  setting.it_value.tv_nsec = when % SECOND;
  due = when;
  if (has_timer) timer_settime(timer, TIMER_ABSTIME, &setting, NULL);
}

static void on_timer(int number, siginfo_t *info, void *context) {
  guard *active = datablade_current;
  int saved = errno;
  int64_t time = now();
  if (info->si_code != SI_TIMER || info->si_value.sival_ptr != &timer_key) {
    if (displaced.sa_handler == SIG_DFL || displaced.sa_handler == SIG_IGN) return;
    if (displaced.sa_flags & SA_SIGINFO) displaced.sa_sigaction(number, info, context);
    else displaced.sa_handler(number);
    return;
  }
  due = 0;
  /* Inside JavaScript nothing can be stopped. The routine is looked at again when that returns to it. */
  if (!active || !active->deadline || active->crashing) return;
  if (time < active->deadline) {
    fire_at(active->deadline);
  } else if (!datablade_is_in_libc(datablade_instruction(context)) ||
             (active->late && time > active->deadline + PATIENCE)) {
    datablade_stop(active, DATABLADE_TIMED_OUT);
  } else {
    /* A jump out of malloc() would leave its lock held. One that stays in the library for long is blocked there. */
    if (!active->late) {
      active->deadline = time;
      active->late = 1;
      if (active->exchange) datablade_note_frames(active->exchange);
    }
    fire_at(now() + RETRY);
  }
  errno = saved;
}

static int find_libc(struct dl_phdr_info *object, size_t size, void *function) {
  int i;
  (void)size;
  for (i = 0; i < object->dlpi_phnum; i++) {
    uintptr_t start = object->dlpi_addr + object->dlpi_phdr[i].p_vaddr;
    if (object->dlpi_phdr[i].p_type != PT_LOAD || (uintptr_t)function - start >= object->dlpi_phdr[i].p_memsz) continue;
    libc_start = start;
    libc_size = object->dlpi_phdr[i].p_memsz;
    return 1;
  }
  return 0;
}

static void delete_timer(void *unused) {
  (void)unused;
  timer_delete(timer);
}

static void claim_signal(void) {
  struct sigaction action, found;
  if (sigaction(TIMER_SIGNAL, NULL, &found) != 0 || found.sa_sigaction == on_timer) return;
  displaced = found;
  memset(&action, 0, sizeof action);
  action.sa_sigaction = on_timer;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER | SA_RESTART;
  sigaction(TIMER_SIGNAL, &action, NULL);
}

static void install(void) {
  pthread_key_create(&timer_key, delete_timer);
  /* The address of malloc() itself may be a stub in the program. This is a function that Node.js does not use. */
  dl_iterate_phdr(find_libc, (void *)(uintptr_t)l64a);
}

void datablade_prepare_timer(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  struct sigevent event;
  if (has_timer) return;
  pthread_once(&once, install);
  memset(&event, 0, sizeof event);
  event.sigev_notify = SIGEV_THREAD_ID;
  event.sigev_signo = TIMER_SIGNAL;
  event.sigev_value.sival_ptr = &timer_key;
#ifdef sigev_notify_thread_id
  event.sigev_notify_thread_id = (pid_t)syscall(SYS_gettid);
#else
  event._sigev_un._tid = (pid_t)syscall(SYS_gettid);
#endif
  has_timer = timer_create(CLOCK_MONOTONIC, &event, &timer) == 0;
  if (has_timer) pthread_setspecific(timer_key, &timer_key);
}

int datablade_can_time(void) {
  datablade_prepare_timer();
  claim_signal();
  return has_timer;
}

void datablade_set_deadline(guard *own, int64_t milliseconds) {
  if (milliseconds) own->deadline = now() + milliseconds * (SECOND / 1000);
}

void datablade_watch_deadline(guard *active) {
  int64_t next = due, deadline = active->deadline;
  if (!deadline) {
    if (next) fire_at(0);
    return;
  }
  if (active->late) datablade_stop(active, DATABLADE_TIMED_OUT);
  if (next >= deadline && next <= deadline + SLACK) return;
  if (now() >= deadline) datablade_stop(active, DATABLADE_TIMED_OUT);
  fire_at(deadline + SLACK);
}

#else
int datablade_is_in_libc(intptr_t instruction) { return (void)instruction, 0; }
void datablade_prepare_timer(void) {}
int datablade_can_time(void) { return 0; }
void datablade_set_deadline(guard *own, int64_t milliseconds) { (void)own, (void)milliseconds; }
void datablade_watch_deadline(guard *active) { (void)active; }
#endif
