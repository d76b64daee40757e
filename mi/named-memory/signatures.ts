export const SIGNATURES: readonly string[] = [
  'mi_integer mi_named_alloc(mi_integer size, const char *name, MI_MEMORY_DURATION duration, out void **pointer)',
  'mi_integer mi_named_zalloc(mi_integer size, const char *name, MI_MEMORY_DURATION duration, out void **pointer)',
  'mi_integer mi_named_get(const char *name, MI_MEMORY_DURATION duration, out void **pointer)',
  'mi_integer mi_named_free(const char *name, MI_MEMORY_DURATION duration)',
  'mi_integer mi_lock_memory(const char *name, MI_MEMORY_DURATION duration)',
  'mi_integer mi_try_lock_memory(const char *name, MI_MEMORY_DURATION duration)',
  'mi_integer mi_unlock_memory(const char *name, MI_MEMORY_DURATION duration)',
];
