/**
 * Compile routines that are written in C.
 *
 * @module datablade-sdk/native
 */
export { compileBlade, type CompileOptions } from './compile-blade';
export { CompileError } from './compile-error';
export { includeDir } from './package-files';
