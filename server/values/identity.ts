import type { Conversion } from './value';

/** The conversion that does nothing. Callers compare with it, to skip the call or to use an index. */
export const IDENTITY: Conversion = (value) => value;

/** One conversion after another. The first may give NULL. */
export function chain(first: Conversion, second: Conversion): Conversion {
  if (first === IDENTITY) return second;
  if (second === IDENTITY) return first;
  return (value) => {
    const between = first(value);
    return between === null ? null : second(between);
  };
}
