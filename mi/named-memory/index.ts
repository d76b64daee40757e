export * from './constants';
export * from './functions';
