export * from './access';
export * from './constants';
export * from './large-objects';
export * from './opening';
export * from './reading';
export type { MI_STREAM, mi_stream_operations } from './stream';
export * from './writing';
