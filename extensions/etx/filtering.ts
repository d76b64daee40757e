import { NotEmulatedError, procedure, udr, type RoutineDefinition } from 'datablade-sdk';
import { DOCUMENT_TYPES } from './documents';

/** @param feature - What asks for filtering. */
export function refuseFiltering(feature: string): never {
  throw new NotEmulatedError(`etx's filtering of proprietary document formats (${feature})`);
}

export const FILTERING_ROUTINES: readonly RoutineDefinition[] = [
  ...DOCUMENT_TYPES.map((type) =>
    udr('etx_filter', { params: [type], returns: 'clob' }, () => refuseFiltering('etx_Filter')),
  ),
  procedure('etxfiltertracefile', { params: ['lvarchar'] }, () => refuseFiltering('EtxFilterTraceFile')),
];
