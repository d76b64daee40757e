import type { ScanDescriptor } from '../../server/access-methods/descriptors';
import { apiCall } from '../core/api-call';
import { MI_ERROR, MI_FALSE } from '../core/constants';
import { live } from '../core/handle';
import {
  MI_ISO_NOTRANSACTION,
  MI_LCK_IS_S,
  MI_LCK_IX_X,
  MI_LCK_S,
  MI_LCK_SIX_X,
  MI_LCK_X,
  type MI_ISOLATION_LEVEL,
  type MI_LOCK_TYPE,
} from './constants';
import {
  keepAs,
  MI_AM_SCAN_DESC,
  qualificationHandle,
  tableHandle,
  type MI_AM_QUAL_DESC,
  type MI_AM_TABLE_DESC,
} from './handles';
import { isolationLevel } from './tables';

function scanOf(scan: MI_AM_SCAN_DESC | null): ScanDescriptor {
  return live(scan, MI_AM_SCAN_DESC).described;
}

/** The table or index that is being scanned. @group Access methods */
export function mi_scan_table(scan: MI_AM_SCAN_DESC | null): MI_AM_TABLE_DESC | null {
  return apiCall('mi_scan_table', null, () => tableHandle(scanOf(scan).table));
}

/**
 * The conditions that the rows have to meet, or NULL if every row is wanted. The server does not test them again.
 *
 * @group Access methods
 */
export function mi_scan_quals(scan: MI_AM_SCAN_DESC | null): MI_AM_QUAL_DESC | null {
  return apiCall('mi_scan_quals', null, () => {
    const { qualification } = scanOf(scan);
    return qualification ? qualificationHandle(qualification) : null;
  });
}

/**
 * In `am_rescan`, whether a constant of the qualification has changed since the scan before.
 *
 * @group Access methods
 */
export function mi_scan_newquals(scan: MI_AM_SCAN_DESC | null): number {
  return apiCall('mi_scan_newquals', MI_FALSE, () => Number(scanOf(scan).hasNewConstants));
}

/** How many columns the statement reads. @group Access methods */
export function mi_scan_nprojs(scan: MI_AM_SCAN_DESC | null): number {
  return apiCall('mi_scan_nprojs', MI_ERROR, () => scanOf(scan).projection.length);
}

/** The positions of those columns, from 0. The others may be left NULL. @group Access methods */
export function mi_scan_projs(scan: MI_AM_SCAN_DESC | null): number[] | null {
  return apiCall('mi_scan_projs', null, () => [...scanOf(scan).projection]);
}

/**
 * Whether the rows are read in order to be changed, by the statement itself or through its cursor.
 *
 * @group Access methods
 */
export function mi_scan_forupdate(scan: MI_AM_SCAN_DESC | null): number {
  return apiCall('mi_scan_forupdate', MI_FALSE, () => Number(scanOf(scan).forUpdate));
}

/** The session's isolation level. @group Access methods */
export function mi_scan_isolevel(scan: MI_AM_SCAN_DESC | null): MI_ISOLATION_LEVEL {
  return apiCall('mi_scan_isolevel', MI_ISO_NOTRANSACTION, () => isolationLevel(scanOf(scan).table));
}

/** The locks that the server would take on an ordinary table. @group Access methods */
export function mi_scan_locktype(scan: MI_AM_SCAN_DESC | null): MI_LOCK_TYPE {
  return apiCall('mi_scan_locktype', MI_LCK_S, () => {
    const { table, forUpdate } = scanOf(scan);
    if (table.session.locks.ownsTable(table.store)) return MI_LCK_X;
    if (table.isolation === 'repeatable read') return forUpdate ? MI_LCK_SIX_X : MI_LCK_S;
    return forUpdate ? MI_LCK_IX_X : MI_LCK_IS_S;
  });
}

/** What `mi_scan_setuserdata` was given in this scan, or NULL. @group Access methods */
export function mi_scan_userdata<T>(scan: MI_AM_SCAN_DESC | null): T | null {
  return apiCall('mi_scan_userdata', null, () => scanOf(scan).userData as T | null);
}

/** Keeps any value until the scan ends. Memory has to be PER_COMMAND or longer. @group Access methods */
export function mi_scan_setuserdata(scan: MI_AM_SCAN_DESC | null, data: unknown): void {
  apiCall('mi_scan_setuserdata', undefined, () => {
    scanOf(scan).userData = keepAs(data, "the scan descriptor's user data");
  });
}
