export * from './constants';
export * from './information';
export * from './threads';
