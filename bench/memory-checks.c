#include <mi.h>

static int own[1024];
size_t copied = 16;

mi_integer c_loads(mi_integer count, mi_integer in_block) {
  volatile int *numbers = in_block ? mi_zalloc(sizeof own) : own;
  mi_integer sum = 0;
  while (count-- > 0) sum += numbers[count & 1023];
  return sum;
}

mi_integer c_copies(mi_integer count) {
  char *from = mi_zalloc(copied), *to = mi_zalloc(copied);
  const size_t length = copied;
  for (; count > 0; count--) {
    memcpy(to, from, length);
    __asm__ volatile("" ::: "memory");
  }
  return 0;
}

mi_integer c_prints(mi_integer count) {
  char *text = mi_alloc(64);
  while (count-- > 0) sprintf(text, "%d %s", count, "abc");
  return 0;
}
