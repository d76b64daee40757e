export * from './byte-order';
export * from './receiving';
export * from './sending';
