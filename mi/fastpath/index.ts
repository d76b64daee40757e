export * from './constants';
export type { MI_FUNC_DESC } from './function-descriptor';
export * from './functions';
export * from './information';
