import { runAs } from '../../server/routines/call-site';
import type { RoutineInstance } from '../../server/routines/routine-instance';
import { notices } from '../callbacks/exceptions';

/** What a routine may still call, as from a `finally` block, while an error is ending it. */
export const CLEAN_UP_CALLS: ReadonlySet<string> = new Set([
  // These release something.
  'mi_close',
  'mi_close_statement',
  'mi_collection_close',
  'mi_collection_free',
  'mi_disable_callback',
  'mi_drop_prepared_statement',
  'mi_error_desc_destroy',
  'mi_error_desc_finish',
  'mi_file_close',
  'mi_file_unlink',
  'mi_fparam_free',
  'mi_free',
  'mi_lo_close',
  'mi_lo_decrefcount',
  'mi_lo_delete_immediate',
  'mi_lo_release',
  'mi_lo_spec_free',
  'mi_lo_stat_free',
  'mi_lo_unlock',
  'mi_module_lock',
  'mi_named_free',
  'mi_query_finish',
  'mi_query_interrupt',
  'mi_routine_end',
  'mi_row_desc_free',
  'mi_row_free',
  'mi_save_set_delete',
  'mi_save_set_destroy',
  'mi_stream_close',
  'mi_udr_lock',
  'mi_unlock_memory',
  'mi_unregister_callback',
  'mi_var_free',
  // These find what is to be released, or put a setting back.
  'mi_enable_callback',
  'mi_fp_funcstate',
  'mi_fp_setfuncstate',
  'mi_fparam_get_current',
  'mi_get_connection_user_data',
  'mi_get_id',
  'mi_get_session_connection',
  'mi_named_get',
  'mi_scan_setuserdata',
  'mi_scan_table',
  'mi_scan_userdata',
  'mi_set_connection_user_data',
  'mi_switch_mem_duration',
  'mi_tab_setuserdata',
  'mi_tab_userdata',
  // A trace message must not keep the calls after it from being made.
  'DPRINTF',
  'GL_DPRINTF',
  'gl_tprintf',
  'tf',
  'tflev',
  'tprintf',
]);

/**
 * Makes such a call. The error that is ending the routine stays the one to report, so callbacks hear nothing more, a
 * call that fails gives its failure value, and a fault becomes a finding.
 */
export function cleanUp<T, F>(routine: RoutineInstance, failure: F, work: () => T): T | F {
  const first = notices.length;
  try {
    return runAs(routine, work);
  } catch (error) {
    routine.execution.connection.engine.findings.reportFault(error, routine.routine.name);
    return failure;
  } finally {
    notices.length = first;
  }
}
