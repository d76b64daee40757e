export type { MI_CONNECTION } from './connection';
export * from './opening';
