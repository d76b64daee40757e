export * from './descriptors';
export * from './identifiers';
export * from './lookup';
export type { MI_TYPE_DESC, MI_TYPEID } from './type-id';
