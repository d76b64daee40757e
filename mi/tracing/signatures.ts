/** In C, DPRINTF and GL_DPRINTF are macros over `tf` and the last two, so they have no prototypes. */
export const SIGNATURES: readonly string[] = [
  'mi_integer mi_tracefile_set(const char *path)',
  'mi_integer mi_tracelevel_set(const char *pairs)',
  'mi_integer tf(const char *trace_class, mi_integer threshold)',
  'mi_integer tflev(const char *trace_class)',
  'void tprintf(const char *format, ...)',
  'void gl_tprintf(const char *message_name, ...)',
];
