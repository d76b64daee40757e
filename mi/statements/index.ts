export * from './constants';
export * from './execution';
export * from './information';
