export * from './constants';
export * from './introspection';
