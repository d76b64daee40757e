export const SIGNATURES: readonly string[] = [
  'void *mi_alloc(mi_integer size)',
  'void *mi_zalloc(mi_integer size)',
  'void *mi_dalloc(mi_integer size, MI_MEMORY_DURATION duration)',
  'void *mi_realloc(void *pointer, mi_integer size)',
  'void mi_free(void *pointer)',
  'MI_MEMORY_DURATION mi_switch_mem_duration(MI_MEMORY_DURATION duration)',
  'MI_MEMORY_DURATION mi_get_memptr_duration(void *pointer)',
  'mi_integer mi_get_duration_size(MI_MEMORY_DURATION duration)',
];
