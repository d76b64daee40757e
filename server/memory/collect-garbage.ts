import { lazy } from '../lazy';

/** Only a context that is made while the flag is set has the function. */
const collector = lazy((): (() => void) => {
  if (globalThis.gc) return () => globalThis.gc?.();
  const v8 = process.getBuiltinModule('node:v8');
  v8.setFlagsFromString('--expose-gc');
  const gc = process.getBuiltinModule('node:vm').runInNewContext('gc') as () => void;
  v8.setFlagsFromString('--no-expose-gc');
  return gc;
});

/** Has V8 collect all of its garbage now. */
export function collectGarbage(): void {
  collector()();
}
