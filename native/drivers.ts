import type { Driver } from './driver';
import { ffiNapiDriver } from './ffi-napi-driver';

export type DriverName = 'koffi' | 'ffi-napi';

export function loadDriver(name: DriverName): Driver {
  return name === 'koffi'
    ? (require('../native/koffi-driver') as typeof import('../native/koffi-driver')).koffiDriver
    : ffiNapiDriver();
}
