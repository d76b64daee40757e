/**
 * Large Object Locator: one set of functions for smart large objects and for files. A function that fails returns
 * `MI_ERROR` or `null`, and every call puts an `LLD_E_` code in its `error` box.
 *
 * @module datablade-sdk/lld
 */
export { lld } from './blade';
export * from './client-files';
export * from './constants';
export { lld_error_raise, lld_sqlstate } from './errors';
export * from './io';
export { lld_lob_t } from './lob';
export * from './objects';
export type { LLD_IO } from './open-object';
