export * from './accessors';
export * from './constants';
export { funcarg, type ColumnArgument, type MI_FUNCARG, type ValueArgument } from './funcarg';
