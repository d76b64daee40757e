/* Runs a blade's destructors under a guard, and unloads it. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

#include "escapes.h"

int __cxa_atexit(void (*function)(void *), void *data, void *owner);
void __cxa_finalize(void *owner);

/* That of a static or thread_local object, or a function that atexit() was given. */
typedef struct destructor {
  void (*function)(void *);
  void *object;
  struct destructor *earlier;
} destructor;

typedef struct ending {
  void *library;
  uintptr_t base;
  void (**finalizers)(void);
  size_t count;
  void (*last_finalizer)(void);
  /* Those of its thread_local objects on the thread that opened it, newest first. */
  destructor *thread_destructors;
  int planned, counts;
  /* The thread's other open libraries. */
  struct ending *next, **link;
} ending;

THREAD_LOCAL int datablade_is_blade_thread;
static THREAD_LOCAL ending *open_libraries;
static pthread_key_t thread_key;

/* gcov locks its files against other processes, but not against other threads. A finalizer writes them too. */
static pthread_mutex_t counts_lock = PTHREAD_MUTEX_INITIALIZER;

static void run_finalizer(void *entry) { (*(void (**)(void))entry)(); }

static void run_destructor(void *data) {
  destructor planned = *(destructor *)data;
  free(data);
  datablade_survives(planned.function, planned.object);
}

/* The first finalizer is the compiler's own, which runs the static objects' destructors and what atexit() was given. */
static void finish(void *data) {
  ending *end = data;
  while (end->thread_destructors) {
    destructor *newest = end->thread_destructors;
    end->thread_destructors = newest->earlier;
    run_destructor(newest);
  }
  if (end->counts) pthread_mutex_lock(&counts_lock);
  for (; end->count > 0; end->count--) datablade_survives(run_finalizer, &end->finalizers[end->count - 1]);
  if (end->last_finalizer) datablade_survives(run_finalizer, &end->last_finalizer);
  if (end->counts) pthread_mutex_unlock(&counts_lock);
}

/* Has a library that was compiled for coverage write its counts. */
void datablade_write_counts(ending *end, void (*flush)(void)) {
  if (end) end->counts = 1;
  pthread_mutex_lock(&counts_lock);
  datablade_survives(run_finalizer, &flush);
  pthread_mutex_unlock(&counts_lock);
}

/* What closing a library takes. `list` and `single` are distances from its base; see native/copy-edits.ts. */
ending *datablade_new_ending(void *library, uintptr_t list, size_t count, uintptr_t single) {
  ending *end = calloc(1, sizeof *end);
  if (!end) return NULL;
  end->library = library;
  end->base = datablade_base(library);
  end->finalizers = (void (**)(void))(end->base + list);
  end->count = count;
  if (single) end->last_finalizer = (void (*)(void))(end->base + single);
  end->next = open_libraries;
  if (end->next) end->next->link = &end->next;
  *(end->link = &open_libraries) = end;
  pthread_setspecific(thread_key, &thread_key);
  return end;
}

/* If it is never closed, it ends with the process. This comes after its constructors, and so before what they plan. */
void datablade_plan_ending(ending *end) {
  if (end) end->planned = __cxa_atexit(finish, end, end) == 0;
}

void datablade_close(ending *end) {
  if (!end) return;
  if (end->planned) __cxa_finalize(end);
  if (end->next) end->next->link = end->link;
  *end->link = end->next;
  datablade_in_loader = 1;
  dlclose(end->library);
  datablade_in_loader = 0;
  free(end);
}

/* A worker thread's servers end with it. */
static void close_all(void *unused) {
  (void)unused;
  while (open_libraries) datablade_close(open_libraries);
}

__attribute__((constructor)) static void watch_threads(void) { pthread_key_create(&thread_key, close_all); }

#ifdef __GLIBC__
int __cxa_thread_atexit_impl(void (*function)(void *), void *object, void *owner);

static destructor *new_destructor(void (*function)(void *), void *object, destructor *earlier) {
  destructor *planned = malloc(sizeof *planned);
  if (planned) *planned = (destructor){function, object, earlier};
  return planned;
}

static int plan_destructor(void (*function)(void *), void *object, void *owner) {
  destructor *planned = new_destructor(function, object, NULL);
  return planned ? __cxa_atexit(run_destructor, planned, owner) : -1;
}

/* The loader would keep a library for as long as a thread has a destructor to run in it, which here is for ever. */
static int plan_thread_destructor(void (*function)(void *), void *object, void *owner) {
  Dl_info info;
  ending *end = dladdr(owner, &info) ? open_libraries : NULL;
  destructor *planned;
  while (end && end->base != (uintptr_t)info.dli_fbase) end = end->next;
  if (!end) return __cxa_thread_atexit_impl(function, object, owner);
  planned = new_destructor(function, object, end->thread_destructors);
  if (planned) end->thread_destructors = planned;
  return planned ? 0 : -1;
}

typedef struct {
  void *(*function)(void *);
  void *argument;
  void *library;
} thread_start;

static void release_start(void *data) {
  thread_start *start = data;
  if (start->library) dlclose(start->library);
  free(start);
}

static void *run_thread(void *data) {
  thread_start *start = data;
  void *result;
  datablade_is_blade_thread = 1;
  pthread_cleanup_push(release_start, start);
  result = start->function(start->argument);
  pthread_cleanup_pop(1);
  return result;
}

/* A thread may outlast its server, so it keeps the library that it runs in loaded. */
static int start_thread(pthread_t *thread, const pthread_attr_t *attributes, void *(*function)(void *), void *argument) {
  thread_start *start;
  Dl_info info;
  int error;
  if (!dladdr((void *)function, &info)) return pthread_create(thread, attributes, function, argument);
  if (!(start = malloc(sizeof *start))) return EAGAIN;
  *start = (thread_start){function, argument, dlopen(info.dli_fname, RTLD_LAZY | RTLD_NOLOAD)};
  if ((error = pthread_create(thread, attributes, run_thread, start)) != 0) release_start(start);
  return error;
}

static const datablade_redirection ENDINGS[] = {
    DATABLADE_REDIRECTION("__cxa_atexit", plan_destructor),
    DATABLADE_REDIRECTION("__cxa_thread_atexit", plan_thread_destructor),
    DATABLADE_REDIRECTION("__cxa_thread_atexit_impl", plan_thread_destructor),
    DATABLADE_REDIRECTION("pthread_create", start_thread),
};

void datablade_redirect_endings(const struct link_map *library) {
  datablade_redirect(library, ENDINGS, COUNT(ENDINGS));
}
#else
void datablade_redirect_endings(const struct link_map *library) { (void)library; }
#endif
