export const SIGNATURES: readonly string[] = [
  'MI_FUNCARG_TYPE mi_funcarg_get_argtype(MI_FUNCARG *arg)',
  'MI_TYPEID *mi_funcarg_get_datatype(MI_FUNCARG *arg)',
  'mi_integer mi_funcarg_get_datalen(MI_FUNCARG *arg)',
  'mi_integer mi_funcarg_get_routine_id(MI_FUNCARG *arg)',
  'owned mi_string *mi_funcarg_get_routine_name(MI_FUNCARG *arg)',
  'mi_integer mi_funcarg_get_tabid(MI_FUNCARG *arg)',
  'mi_integer mi_funcarg_get_colno(MI_FUNCARG *arg)',
  'mi_bitvarying *mi_funcarg_get_distrib(MI_FUNCARG *arg)',
  'MI_DATUM mi_funcarg_get_constant(MI_FUNCARG *arg)',
  'mi_boolean mi_funcarg_isnull(MI_FUNCARG *arg)',
];
