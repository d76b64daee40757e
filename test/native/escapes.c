/* Routines that try to leave by other ways than returning, and some that only look as if they did. */
#define _GNU_SOURCE
#include <argp.h>
#include <dlfcn.h>
#include <err.h>
#include <error.h>
#include <mi.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <threads.h>
#include <ucontext.h>
#include <unistd.h>

#define ROUTINE(name, ...) \
  mi_integer name(void) {  \
    __VA_ARGS__;           \
    return -1;             \
  }

static char *const ARGS[] = {"sh", "-c", "exit $STATUS", NULL};
static char *const ENV[] = {"STATUS=5", NULL};

static void report(void (*function)(int, const char *, va_list), ...) {
  va_list rest;
  va_start(rest, function);
  function(0, "expected", rest);
  va_end(rest);
}

ROUTINE(by_exit, exit(0))
ROUTINE(by__exit, _exit(0))
ROUTINE(by__big_exit, _Exit(0))
ROUTINE(by_quick_exit, quick_exit(0))
ROUTINE(by_err, err(0, "expected"))
ROUTINE(by_errx, errx(0, "expected"))
ROUTINE(by_verr, report(verr))
ROUTINE(by_verrx, report(verrx))
ROUTINE(by_error, error(1, 0, "expected"))
ROUTINE(by_error_at_line, error_at_line(1, 0, "file", 1, "expected"))
ROUTINE(by_syscall, syscall(SYS_exit_group, 0))
ROUTINE(by_execl, execl("/bin/true", "true", (char *)NULL))
ROUTINE(by_execlp, execlp("true", "true", (char *)NULL))
ROUTINE(by_execle, execle("/bin/true", "true", (char *)NULL, ENV))
ROUTINE(by_execv, execv("/bin/true", ARGS))
ROUTINE(by_execvp, execvp("true", ARGS))
ROUTINE(by_execve, execve("/bin/true", ARGS, ENV))
ROUTINE(by_daemon, return daemon(1, 1))
ROUTINE(by_raise, raise(SIGTERM))
ROUTINE(by_kill, kill(getpid(), SIGKILL))
ROUTINE(by_pthread_exit, pthread_exit(NULL))
ROUTINE(by_thrd_exit, thrd_exit(0))
ROUTINE(by_pthread_cancel, pthread_cancel(pthread_self()), pthread_testcancel())
ROUTINE(by_look_up, ((void (*)(int))dlsym(RTLD_DEFAULT, "_exit"))(0))

/* Jumps */

static jmp_buf back;
static sigjmp_buf back_with_mask;
static ucontext_t saved, coroutine;
static volatile int way, arrivals;

static void jump(void) {
  if (way == 0) longjmp(back, 1);
  if (way == 1) _longjmp(back, 1);
  if (way == 2) siglongjmp(back_with_mask, 1);
  setcontext(&saved);
}

static MI_CALLBACK_STATUS jumping_callback(MI_EVENT_TYPE type, MI_CONNECTION *conn, void *event, void *data) {
  (void)type, (void)conn, (void)event, (void)data;
  return jump(), MI_CB_EXC_HANDLED;
}

mi_integer jump_now(void) { return jump(), -1; }

/* Saves places, and then runs the statement, or jumps if it is "jump", or returns if it is "return". */
mi_integer save_and(mi_lvarchar *text, mi_integer chosen_way) {
  char *volatile sql = mi_lvarchar_to_string(text);
  MI_CONNECTION *volatile conn = mi_open(NULL, NULL, NULL);
  way = chosen_way;
  arrivals = 0;
  if (setjmp(back)) return 1;
  if (sigsetjmp(back_with_mask, 1)) return 1;
  getcontext(&saved);
  if (arrivals++) return 1;
  if (strcmp(sql, "return") == 0) return 0;
  if (strcmp(sql, "jump") == 0) {
    mi_exec(conn, "EXECUTE FUNCTION one()", MI_QUERY_NORMAL);
    mi_query_finish(conn);
    jump();
  }
  if (strstr(sql, "absent")) mi_register_callback(conn, MI_Exception, jumping_callback, NULL, NULL);
  mi_exec(conn, sql, MI_QUERY_NORMAL);
  return mi_query_finish(conn);
}

static void count_up(void) {
  for (;;) arrivals++, swapcontext(&coroutine, &saved);
}

mi_integer resume(void) {
  static char stack[64 * 1024];
  if (arrivals == 0) {
    getcontext(&coroutine);
    coroutine.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    makecontext(&coroutine, count_up, 0);
  }
  swapcontext(&saved, &coroutine);
  return arrivals;
}

/* The heap */

static char *volatile block, *volatile other;
static char fixed[64];

static void use_heap(mi_integer size) {
  block = calloc(1, size);
  other = malloc(size);
}

mi_integer free_twice(mi_integer size) { return use_heap(size), free(block), free(other), free(block), -1; }
mi_integer realloc_freed(mi_integer size) { return use_heap(size), free(block), !realloc(block, 2 * size); }
mi_integer free_inside(mi_integer size) { return use_heap(size), free(block + 16), -1; }
mi_integer free_static(void) { return block = fixed + 16, free(block), -1; }
mi_integer free_api(mi_integer size) { return block = mi_alloc(size), free(block), -1; }
mi_integer free_wild(mi_integer size) { return block = (char *)(intptr_t)(size % 1024 * 16), free(block), -1; }

mi_integer free_local(void) {
  size_t words[8] = {0, 0x21, 0, 0, 0, 0x21};
  return block = (char *)&words[2], free(block), -1;
}

mi_integer recurse_on_heap(mi_integer size) { return (block = malloc(size % 100 + 1100)) && recurse_on_heap(size) + way; }

/* Gives the sum of the numbers below `count`, which it keeps in a block that grows. */
mi_integer grow(mi_integer count) {
  int *numbers = NULL, i, sum = 0;
  for (i = 0; i < count; i++) {
    free(strdup("short-lived"));
    (numbers = realloc(numbers, (i + 1) * sizeof *numbers))[i] = i;
  }
  for (i = 0; i < count; i++) sum += numbers[i];
  return free(numbers), sum;
}

/* What has to go on working */

mi_integer one(void) { return 1; }

mi_integer child_status(mi_integer how) {
  int status;
  pid_t child = fork();
  if (child == 0 && how == 3) exit(3);
  if (child == 0 && how == 4) execlp("sh", "sh", "-c", "exit 4", (char *)NULL);
  if (child == 0 && how == 5) execle("/bin/sh", "sh", "-c", "exit $STATUS", (char *)NULL, ENV);
  if (child == 0) _exit(how);
  return waitpid(child, &status, 0), WEXITSTATUS(status);
}

static void *end_thread(void *result) { pthread_exit(result); }

static intptr_t on_thread(void *(*function)(void *), void *argument) {
  pthread_t thread;
  void *result;
  pthread_create(&thread, NULL, function, argument);
  pthread_join(thread, &result);
  return (intptr_t)result;
}

static void note_signal(int number) { arrivals = number; }

ROUTINE(thread_result, return on_thread(end_thread, (void *)8))
ROUTINE(own_signal, signal(SIGUSR2, note_signal), raise(SIGUSR2), signal(SIGUSR2, SIG_DFL); return arrivals == SIGUSR2)
ROUTINE(own_pid, return syscall(SYS_getpid))
ROUTINE(own_symbol, return dlsym(RTLD_DEFAULT, "one") == (void *)one)

/* What cannot be a fault */

static void *end_process(void *unused) { exit(unused != NULL); }
static void *crash(void *unused) { return *(void *volatile *)unused; }
static void *cancel(void *thread) { return (void *)(intptr_t)pthread_cancel((pthread_t)thread); }

ROUTINE(exit_on_thread, on_thread(end_process, NULL))
ROUTINE(crash_on_thread, on_thread(crash, NULL))
ROUTINE(cancelled, on_thread(cancel, (void *)pthread_self()), pthread_testcancel())
ROUTINE(exit_in_libc, argp_parse(NULL, 2, (char *[]){"blade", "--usage", NULL}, 0, NULL, NULL))

/* The C library looks at the size of the heap's last block only when no other will do. */
mi_integer corrupt_heap(void) {
  size_t size = 100000;
  for (;;) {
    volatile char *bytes = malloc(size);
    int i;
    for (i = 0; i < 32; i++) bytes[size + i] = 0x41;
  }
}
