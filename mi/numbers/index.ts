export * from './bigint';
export * from './decimal';
export * from './formatting';
export * from './int8';
