export * from './constants';
export * from './raising';
