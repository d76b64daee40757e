export * from './columns';
export * from './constants';
export * from './creation';
export * from './defaults';
export type { MI_ROW, MI_ROW_DESC } from './row';
export { mi_value, mi_value_by_name } from './values';
