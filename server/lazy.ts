/**
 * Makes something, such as a module, at its first use. The build leaves whatever is reached only by a relative
 * `require` out of the file that every program has to read and compile.
 */
export function lazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
