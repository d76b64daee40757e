export * from './administration';
export type { MI_CONNECTION } from './connection';
export * from './constants';
export type { MI_CONNECTION_INFO, MI_DATABASE_INFO, MI_PARAMETER_INFO } from './defaults';
export * from './information';
export * from './opening';
export * from './parameters';
