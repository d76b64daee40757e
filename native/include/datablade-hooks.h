/*
 * Our compiler flags put this before every file. It defines the functions that the compiler calls before each load
 * and store. Each goes on to the runtime's check, and returns at once in a process that has no runtime. So an object
 * file needs no library and no link flag, and can be a part of a program as well as of a blade.
 *
 * They are in assembly so that they have no lines for a debugger to step into, or for gcov to count.
 */
#if !defined(DATABLADE_HOOKS_H) && !defined(__ASSEMBLER__) && defined(__linux__)
#define DATABLADE_HOOKS_H
#pragma GCC system_header

#if defined(__x86_64__)
#define DATABLADE_SET_SIZE "movl $\\size, %esi\n"
#define DATABLADE_JUMP "movq \\check@GOTPCREL(%rip), %rax\n testq %rax, %rax\n jz 1f\n jmp *%rax\n"
#elif defined(__aarch64__)
#define DATABLADE_SET_SIZE "mov x1, \\size\n"
#define DATABLADE_JUMP "adrp x16, :got:\\check\n ldr x16, [x16, :got_lo12:\\check]\n cbz x16, 1f\n br x16\n"
#endif

#ifdef DATABLADE_JUMP
/* Link-time optimisation joins the text of many files, so it is skipped if it has been seen. */
__asm__(
    ".ifndef .Ldatablade_hooks\n"
    ".set .Ldatablade_hooks, 1\n"
    ".weak datablade_check_read, datablade_check_write\n"

    ".macro datablade_hook name, size, check\n"
    ".weak \\name\n .hidden \\name\n .type \\name, %function\n .p2align 5\n"
    "\\name:\n .cfi_startproc\n"
    ".if \\size\n" DATABLADE_SET_SIZE ".endif\n"
    ".ifnb \\check\n" DATABLADE_JUMP ".endif\n"
    "1: ret\n .cfi_endproc\n .size \\name, . - \\name\n"
    ".endm\n"

    ".macro datablade_hooks suffix, size\n"
    "datablade_hook __asan_load\\suffix, \\size, datablade_check_read\n"
    "datablade_hook __asan_store\\suffix, \\size, datablade_check_write\n"
    ".endm\n"

    ".pushsection .text.datablade_hooks, \"axG\", %progbits, datablade_hooks, comdat\n"
    ".irp size, 1, 2, 4, 8, 16\n"
    "datablade_hooks \\size\\()_noabort, \\size\n"
    "datablade_hooks \\size, \\size\n"
    ".endr\n"
    "datablade_hooks N_noabort, 0\n"
    "datablade_hooks N, 0\n"
    ".irp event, handle_no_return, before_dynamic_init, after_dynamic_init\n"
    "datablade_hook __asan_\\event, 0\n"
    ".endr\n"
    ".popsection\n"
    ".endif\n");
#endif

#undef DATABLADE_SET_SIZE
#undef DATABLADE_JUMP
#endif
