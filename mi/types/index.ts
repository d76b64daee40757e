export type { MI_TYPE_DESC, MI_TYPEID } from './type-id';
