export * from './constants';
export * from './execution';
export * from './information';
export type { MI_STATEMENT } from './statement';
