export * from './constants';
export * from './execution';
