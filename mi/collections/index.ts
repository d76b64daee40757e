export type { MI_COLLECTION } from './collection';
export * from './constants';
export type { MI_COLL_DESC } from './cursor';
export * from './elements';
export * from './opening';
