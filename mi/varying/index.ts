export * from './functions';
export type { mi_bitvarying, mi_impexp, mi_impexpbin, mi_lvarchar, mi_sendrecv } from './lvarchar';
