export type { MI_COLLECTION } from './collection';
