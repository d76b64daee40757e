export * from './constants';
export { ref, type Ref } from './ref';
