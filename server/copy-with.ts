/** The condition applies it to each member of a union. */
type Merged<Base, More> = Base extends unknown ? Omit<Base, keyof More> & More : never;

/**
 * The same as `{ ...base, ...more }`, for a hot path. On Node.js 20, a literal that starts with a spread and then adds a
 * property gets a new hidden class at each run. That is slow to make, and slows whatever reads the object.
 */
export function copyWith<Base extends object, const More extends object>(
  base: Base,
  more: More,
): Merged<Base, More> {
  const copy: object = Object.assign({}, base, more);
  return copy as Merged<Base, More>;
}
