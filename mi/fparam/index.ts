export * from './allocation';
export * from './arguments';
export * from './call-state';
export * from './constants';
export type { MI_FPARAM } from './fparam';
export * from './identity';
export * from './returns';
