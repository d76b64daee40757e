/*
 * Keeps a blade from ending or replacing the process, or ending its thread. Under a guard that is a fault. Anywhere
 * else the process ends as a failure, so that a test run that is cut short never looks like a success.
 */
#define _GNU_SOURCE
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "escapes.h"

/* EX_SOFTWARE */
#define FAILURE_STATUS 70

void datablade_give_up(const char *first, const char *second) {
  const char *parts[] = {"datablade-sdk: ", first, second, " The process cannot go on.\n"};
  size_t i;
  /* Neither stdio nor the heap can be trusted. */
  for (i = 0; i < COUNT(parts); i++)
    if (write(datablade_error_output(), parts[i], strlen(parts[i])) < 0) break;
  _exit(FAILURE_STATUS);
}

/* The C library calls exit() itself, as in argp_parse(), and those calls cannot be redirected. */
static void on_process_end(void) {
  if ((datablade_current || datablade_in_loader || datablade_is_blade_thread) && !datablade_is_child())
    datablade_give_up("exit", "() was called on behalf of a C routine, from a place where it could not be stopped.");
}

static void on_thread_end(void *unused) {
  (void)unused;
  if (datablade_current && !datablade_is_child()) datablade_give_up("The thread of a C routine", " was ended under it.");
}

static pthread_key_t thread_key;

__attribute__((constructor)) static void watch_process(void) {
  atexit(on_process_end);
  pthread_key_create(&thread_key, on_thread_end);
}

void datablade_watch_thread(void) { pthread_setspecific(thread_key, &thread_key); }

#ifdef __linux__
#include <dlfcn.h>
#include <err.h>
#include <stdio.h>
#include <sys/auxv.h>
#include <sys/syscall.h>
#ifdef __GLIBC__
#include <error.h>
#endif

/* Returns in a child that the routine forked, and where there is no guard. */
static void stop_routine(int cause, const char *name) {
  if (datablade_current && !datablade_is_child()) datablade_refuse(datablade_current, cause, name);
}

/* Returns only in a child that the routine forked. */
static void refuse(const char *name) {
  stop_routine(DATABLADE_EXITED, name);
  if (!datablade_is_child())
    datablade_give_up(name, "() was called by a blade's C code outside any routine: on a thread or in a handler of "
                            "its own, or as a library was loaded or unloaded.");
}

/* exit() in a child would run Node.js's own clean-up, which waits for threads that the child does not have. */
static void end_child(int status) {
  fflush(NULL);
  _exit(status);
}

#define REFUSED(type, name, parameters, call) \
  static type refused_##name parameters {     \
    refuse(#name);                            \
    call;                                     \
  }

typedef char *const strings[];

REFUSED(void, exit, (int status), end_child(status))
REFUSED(void, _exit, (int status), _exit(status))
REFUSED(void, _Exit, (int status), _Exit(status))
REFUSED(void, quick_exit, (int status), quick_exit(status))
REFUSED(int, daemon, (int stay, int keep), return daemon(stay, keep))
REFUSED(int, execv, (const char *path, strings args), return execv(path, args))
REFUSED(int, execvp, (const char *file, strings args), return execvp(file, args))
REFUSED(int, execve, (const char *path, strings args, strings env), return execve(path, args, env))
REFUSED(int, execvpe, (const char *file, strings args, strings env), return execvpe(file, args, env))
REFUSED(int, fexecve, (int file, strings args, strings env), return fexecve(file, args, env))
REFUSED(int, execveat, (int folder, const char *path, strings args, strings env, int flags),
        return (int)syscall(SYS_execveat, folder, path, args, env, flags))

/* Runs a program whose arguments are listed up to a NULL, which the environment may follow. */
static int exec_list(int (*run)(const char *, strings, strings), const char *path, const char *first, va_list rest,
                     int has_environment) {
  size_t count = 1, i;
  va_list again;
  va_copy(again, rest);
  if (first)
    for (count++; va_arg(again, char *);) count++;
  va_end(again);
  {
    char *args[count];
    args[0] = (char *)first;
    for (i = 1; i < count; i++) args[i] = va_arg(rest, char *);
    return run(path, args, has_environment ? va_arg(rest, char **) : environ);
  }
}

#define REFUSED_LIST(name, run, has_environment)                        \
  static int refused_##name(const char *path, const char *first, ...) { \
    va_list rest;                                                       \
    int result;                                                         \
    refuse(#name);                                                      \
    va_start(rest, first);                                              \
    result = exec_list(run, path, first, rest, has_environment);        \
    va_end(rest);                                                       \
    return result;                                                      \
  }

REFUSED_LIST(execl, execve, 0)
REFUSED_LIST(execlp, execvpe, 0)
REFUSED_LIST(execle, execve, 1)

/* These print their message first, as they would have. */
#define REFUSED_WARNING(name, warn)                                           \
  static void refused_v##name(int status, const char *format, va_list rest) { \
    warn(format, rest);                                                       \
    refuse("v" #name);                                                        \
    end_child(status);                                                        \
  }                                                                           \
  static void refused_##name(int status, const char *format, ...) {           \
    va_list rest;                                                             \
    va_start(rest, format);                                                   \
    warn(format, rest);                                                       \
    va_end(rest);                                                             \
    refuse(#name);                                                            \
    end_child(status);                                                        \
  }

REFUSED_WARNING(err, vwarn)
REFUSED_WARNING(errx, vwarnx)

#ifdef __GLIBC__
/* With a status of 0, these only print. */
#define REFUSED_REPORT(name, parameters, ...)              \
  static void refused_##name parameters {                  \
    va_list rest;                                          \
    char *text;                                            \
    va_start(rest, format);                                \
    if (vasprintf(&text, format, rest) < 0) text = NULL;   \
    va_end(rest);                                          \
    name(0, __VA_ARGS__, "%s", text ? text : format);      \
    free(text);                                            \
    if (status == 0) return;                               \
    refuse(#name);                                         \
    end_child(status);                                     \
  }

REFUSED_REPORT(error, (int status, int number, const char *format, ...), number)
REFUSED_REPORT(error_at_line, (int status, int number, const char *file, unsigned line, const char *format, ...),
               number, file, line)
#endif

/* A thread that the routine started has no guard, and may end itself. */
static void refused_pthread_exit(void *result) {
  stop_routine(DATABLADE_ENDED_THREAD, "pthread_exit");
  pthread_exit(result);
}

static void refused_thrd_exit(int result) {
  stop_routine(DATABLADE_ENDED_THREAD, "thrd_exit");
  pthread_exit((void *)(intptr_t)result);
}

static int refused_pthread_cancel(pthread_t thread) {
  if (pthread_equal(thread, pthread_self())) stop_routine(DATABLADE_ENDED_THREAD, "pthread_cancel");
  return pthread_cancel(thread);
}

/* Whether a signal would end the process, or reach Node.js as a request to end it. */
static int ends_process(int number) {
  static const int HARMLESS[] = {SIGCHLD, SIGCONT, SIGURG, SIGWINCH, SIGSTOP, SIGTSTP, SIGTTIN, SIGTTOU};
  struct sigaction action;
  sigset_t blocked;
  Dl_info handler, program;
  size_t i;
  for (i = 0; i < COUNT(HARMLESS); i++)
    if (number == HARMLESS[i]) return 0;
  if (sigaction(number, NULL, &action) != 0) return 0;
  if (pthread_sigmask(SIG_BLOCK, NULL, &blocked) == 0 && sigismember(&blocked, number)) return 0;
  return action.sa_handler == SIG_DFL ||
         (dladdr((void *)action.sa_handler, &handler) && dladdr((void *)getauxval(AT_PHDR), &program) &&
          handler.dli_fbase == program.dli_fbase);
}

static int refused_raise(int number) {
  if (ends_process(number)) stop_routine(DATABLADE_EXITED, "raise");
  return raise(number);
}

static int refused_kill(pid_t target, int number) {
  if ((target == getpid() || target == 0 || target == -getpgrp()) && ends_process(number))
    stop_routine(DATABLADE_EXITED, "kill");
  return kill(target, number);
}

static int refused_pthread_kill(pthread_t thread, int number) {
  if (pthread_equal(thread, pthread_self()) && ends_process(number)) stop_routine(DATABLADE_EXITED, "pthread_kill");
  return pthread_kill(thread, number);
}

/* The C library also passes six words on, however many the caller gave. */
static long refused_syscall(long number, ...) {
  long words[6];
  va_list rest;
  size_t i;
  if (number == SYS_exit_group || number == SYS_execve || number == SYS_execveat) refuse("syscall");
  if (number == SYS_exit) stop_routine(DATABLADE_ENDED_THREAD, "syscall");
  va_start(rest, number);
  for (i = 0; i < COUNT(words); i++) words[i] = va_arg(rest, long);
  va_end(rest);
  return syscall(number, words[0], words[1], words[2], words[3], words[4], words[5]);
}

#define ROW(name) DATABLADE_REDIRECTION(#name, refused_##name)

static const datablade_redirection EXITS[] = {
    ROW(exit),         ROW(_exit),     ROW(_Exit),          ROW(quick_exit), ROW(daemon), ROW(execv),
    ROW(execvp),       ROW(execve),    ROW(execvpe),        ROW(fexecve),    ROW(execveat), ROW(execl),
    ROW(execlp),       ROW(execle),    ROW(err),            ROW(errx),       ROW(verr),   ROW(verrx),
    ROW(pthread_exit), ROW(thrd_exit), ROW(pthread_cancel), ROW(raise),      ROW(kill),   ROW(pthread_kill),
    ROW(syscall),
#ifdef __GLIBC__
    ROW(error),        ROW(error_at_line),
#endif
};

void datablade_redirect_exits(const struct link_map *library) { datablade_redirect(library, EXITS, COUNT(EXITS)); }

void *datablade_exit_named(const char *name) {
  size_t i;
  for (i = 0; i < COUNT(EXITS); i++)
    if (strcmp(name, EXITS[i].name) == 0) return (void *)EXITS[i].replacement;
  return NULL;
}
#endif
