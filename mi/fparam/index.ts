export * from './call-state';
export * from './constants';
export type { MI_FPARAM } from './fparam';
