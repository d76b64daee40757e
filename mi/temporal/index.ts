export * from './date';
export * from './datetime';
export * from './interval';
export * from './qualifiers';
export { datetimeRef, intervalRef, type QualifiedRef } from './qualified-ref';
