import type { Driver } from './driver';

export type DriverName = 'koffi' | 'ffi-napi';

export function loadDriver(name: DriverName): Driver {
  return name === 'koffi'
    ? (require('./koffi-driver') as typeof import('./koffi-driver')).koffiDriver
    : (require('./ffi-napi-driver') as typeof import('./ffi-napi-driver')).ffiNapiDriver();
}
