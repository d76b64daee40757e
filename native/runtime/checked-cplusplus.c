/*
 * The members of std::string and std::ostream that take a pointer to characters, with checks. Most templates are
 * compiled into the blade, and are checked as its own code. These come ready-made from libstdc++.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>

#include "checked-calls.h"

#define STRING "_ZNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEE"
#define CONST_STRING "_ZNKSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEE"

#define TERMINATED(text) datablade_check_string((const char *)(text))
#define COUNTED(text, length) datablade_check_read((const char *)(text), (size_t)(length))

/* A name of ours, the symbol, and the check of its arguments a to d, which follow the object. */
#define EACH_FUNCTION(each)                                                                                         \
  each(construct, STRING "C1EPKcRKS3_", TERMINATED(a))                                                              \
  each(construct_counted, STRING "C1EPKcmRKS3_", COUNTED(a, b))                                                     \
  each(construct_range, STRING "13_S_copy_charsEPcPKcS7_", COUNTED(a, b - a))                                       \
  each(set, STRING "aSEPKc", TERMINATED(a))                                                                         \
  each(assign, STRING "6assignEPKc", TERMINATED(a))                                                                 \
  each(assign_counted, STRING "6assignEPKcm", COUNTED(a, b))                                                        \
  each(add, STRING "pLEPKc", TERMINATED(a))                                                                         \
  each(append, STRING "6appendEPKc", TERMINATED(a))                                                                 \
  each(append_counted, STRING "6appendEPKcm", COUNTED(a, b))                                                        \
  each(inner_append, STRING "9_M_appendEPKcm", COUNTED(a, b))                                                       \
  each(insert, STRING "6insertEmPKc", TERMINATED(b))                                                                \
  each(insert_counted, STRING "6insertEmPKcm", COUNTED(b, c))                                                       \
  each(replace, STRING "7replaceEmmPKc", TERMINATED(c))                                                             \
  each(replace_counted, STRING "7replaceEmmPKcm", COUNTED(c, d))                                                    \
  each(inner_replace, STRING "10_M_replaceEmmPKcm", COUNTED(c, d))                                                  \
  each(compare, CONST_STRING "7compareEPKc", TERMINATED(a))                                                         \
  each(find, CONST_STRING "4findEPKcm", TERMINATED(a))                                                              \
  each(find_counted, CONST_STRING "4findEPKcmm", COUNTED(a, c))                                                     \
  each(copy, CONST_STRING "4copyEPcmm", check_copy(object, a, b, c))                                                \
  each(write, "_ZNSo5writeEPKcl", COUNTED(a, b))                                                                    \
  each(output, "_ZStlsISt11char_traitsIcEERSt13basic_ostreamIcT_ES5_PKc", if (a) TERMINATED(a))                     \
  each(inner_output, "_ZSt16__ostream_insertIcSt11char_traitsIcEERSt13basic_ostreamIT_T0_ES6_PKS3_l", COUNTED(a, b))

typedef uintptr_t word;

/* Every argument and result is pointer-sized, and a callee ignores the arguments that it does not declare. */
typedef word (*member)(word, word, word, word, word);

/* A string starts with its pointer and its size. It copies no more than it has. */
static void check_copy(word string, word to, word most, word position) {
  const word size = ((const word *)string)[1];
  if (position <= size) datablade_check_write((const void *)to, most < size - position ? most : size - position);
}

#define DEFINE(name, symbol, check)                                         \
  static member real_##name;                                                \
  static word checked_##name(word object, word a, word b, word c, word d) { \
    check;                                                                  \
    return real_##name(object, a, b, c, d);                                 \
  }
EACH_FUNCTION(DEFINE)

#define ONE(name, symbol, check) +1
static datablade_redirection calls[0 EACH_FUNCTION(ONE)];
static size_t call_count;

/* Node.js has libstdc++ loaded, and a blade is linked to that copy. One that it lacks is left unchecked. */
static void find_functions(void) {
#define FIND(name, symbol, check)                           \
  if ((real_##name = (member)dlsym(RTLD_DEFAULT, symbol))) \
    calls[call_count++] = (datablade_redirection)DATABLADE_REDIRECTION(symbol, checked_##name);
  EACH_FUNCTION(FIND)
}

void datablade_redirect_cplusplus(const struct link_map *library) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, find_functions);
  datablade_redirect(library, calls, call_count);
}
