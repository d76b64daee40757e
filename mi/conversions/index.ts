export * from './comparisons';
export * from './strings';
export * from './varying-text';
