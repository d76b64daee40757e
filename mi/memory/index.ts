export {
  mi_alloc,
  mi_dalloc,
  mi_free,
  mi_get_duration_size,
  mi_get_memptr_duration,
  mi_realloc,
  mi_switch_mem_duration,
  mi_zalloc,
} from './allocation';
export type { DataBuffer } from './buffers';
export * from './constants';
export type { MI_MEMORY_DURATION } from './durations';
export { Pointer } from './pointer';
export { struct, type FieldTypes, type Struct } from './struct';
