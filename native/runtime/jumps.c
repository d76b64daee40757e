/*
 * Keeps a blade's own jumps inside one call. A jump to an outer call would cross JavaScript's frames, and one to a call
 * that has returned would land on a stack that is in other use. So each saved place is stamped with the id of the
 * guard that it was saved under, in bytes that the C library leaves unused.
 */
#define _GNU_SOURCE
#include <stddef.h>
#include <string.h>

#include "escapes.h"

#if defined(__GLIBC__) && defined(__x86_64__)
#include <ucontext.h>

/* The padding after a jmp_buf's int. The shorter buffer of pthread_cleanup_push() has it too. */
#define BUFFER_STAMP 68
#define CONTEXT_STAMP 232

_Static_assert(offsetof(struct __jmp_buf_tag, __mask_was_saved) + sizeof(int) == BUFFER_STAMP &&
                   offsetof(struct __jmp_buf_tag, __saved_mask) > BUFFER_STAMP &&
                   offsetof(ucontext_t, uc_mcontext.__reserved1) == CONTEXT_STAMP && offsetof(guard, id) == 0,
               "the stamps are where the assembly puts them");

#define TEXT(value) #value

/* A function that returns twice cannot be wrapped in C, since the wrapper's frame would be gone the second time. */
#define STAMPING(name, offset)                                        \
  __attribute__((visibility("hidden"))) void stamping_##name(void);   \
  __asm__(".pushsection .text\n"                                      \
          "stamping_" #name ":\n"                                     \
          "  .cfi_startproc\n"                                        \
          "  endbr64\n"                                               \
          "  movq datablade_current@gottpoff(%rip), %rax\n"           \
          "  movq %fs:(%rax), %rax\n"                                 \
          "  testq %rax, %rax\n"                                      \
          "  jz 1f\n"                                                 \
          "  movl (%rax), %eax\n"                                     \
          "1:movl %eax, " TEXT(offset) "(%rdi)\n"                     \
          "  jmp " #name "@PLT\n"                                     \
          "  .cfi_endproc\n"                                          \
          ".popsection");

STAMPING(setjmp, BUFFER_STAMP)
STAMPING(_setjmp, BUFFER_STAMP)
STAMPING(__sigsetjmp, BUFFER_STAMP)
STAMPING(getcontext, CONTEXT_STAMP)

static int is_own(const guard *active, const void *place, size_t offset) {
  return memcmp((const char *)place + offset, &active->id, sizeof active->id) == 0;
}

static void check_buffer(const void *buffer, const char *name) {
  guard *active = datablade_current;
  if (active && !is_own(active, buffer, BUFFER_STAMP)) datablade_refuse(active, DATABLADE_FAR_JUMP, name);
}

/* The C library's four are one function, which restores the signal mask if it was saved. */
static void checked_longjmp(sigjmp_buf buffer, int value) {
  check_buffer(buffer, "longjmp");
  siglongjmp(buffer, value);
}

static void checked_siglongjmp(sigjmp_buf buffer, int value) {
  check_buffer(buffer, "siglongjmp");
  siglongjmp(buffer, value);
}

/* A coroutine with a stack of its own may be resumed by a later call. */
static void check_context(const ucontext_t *context, const char *name) {
  guard *active = datablade_current;
  uintptr_t top = (uintptr_t)context->uc_mcontext.gregs[REG_RSP];
  if (!active || is_own(active, context, CONTEXT_STAMP)) return;
  if (top > (uintptr_t)active - SURELY_STACK && top < (uintptr_t)(datablade_outermost ? datablade_outermost : active))
    datablade_refuse(active, DATABLADE_FAR_JUMP, name);
}

static int checked_setcontext(const ucontext_t *context) {
  check_context(context, "setcontext");
  return setcontext(context);
}

static int checked_swapcontext(ucontext_t *saved, const ucontext_t *context) {
  uint32_t id = datablade_current ? datablade_current->id : 0;
  check_context(context, "swapcontext");
  memcpy((char *)saved + CONTEXT_STAMP, &id, sizeof id);
  return swapcontext(saved, context);
}

static const datablade_redirection JUMPS[] = {
    DATABLADE_REDIRECTION("setjmp", stamping_setjmp),
    DATABLADE_REDIRECTION("_setjmp", stamping__setjmp),
    DATABLADE_REDIRECTION("__sigsetjmp", stamping___sigsetjmp),
    DATABLADE_REDIRECTION("getcontext", stamping_getcontext),
    DATABLADE_REDIRECTION("longjmp", checked_longjmp),
    DATABLADE_REDIRECTION("_longjmp", checked_longjmp),
    DATABLADE_REDIRECTION("__longjmp_chk", checked_longjmp),
    DATABLADE_REDIRECTION("siglongjmp", checked_siglongjmp),
    DATABLADE_REDIRECTION("setcontext", checked_setcontext),
    DATABLADE_REDIRECTION("swapcontext", checked_swapcontext),
};

void datablade_redirect_jumps(const struct link_map *library) { datablade_redirect(library, JUMPS, COUNT(JUMPS)); }

#else
void datablade_redirect_jumps(const struct link_map *library) { (void)library; }
#endif
