export const SIGNATURES: readonly string[] = [
  'mi_boolean mi_fp_argisnull(MI_FPARAM *fparam, mi_integer position)',
  'void mi_fp_setargisnull(MI_FPARAM *fparam, mi_integer position, mi_integer is_null)',
  'mi_boolean mi_fp_returnisnull(MI_FPARAM *fparam, mi_integer position)',
  'void mi_fp_setreturnisnull(MI_FPARAM *fparam, mi_integer position, mi_integer is_null)',
  'void *mi_fp_funcstate(MI_FPARAM *fparam)',
  'void mi_fp_setfuncstate(MI_FPARAM *fparam, void *state)',
  'MI_SETREQUEST mi_fp_request(MI_FPARAM *fparam)',
  'void mi_fp_setisdone(MI_FPARAM *fparam, mi_integer done)',
  'mi_integer mi_fp_nargs(MI_FPARAM *fparam)',
];
