export * from './functions';
export type { MI_SAVE_SET } from './save-set';
