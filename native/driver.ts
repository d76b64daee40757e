/**
 * `word` is a pointer-sized integer, which carries addresses too. `pointer` is an address as well, for a parameter.
 * A function that may call back into JavaScript has to have one: see the koffi driver.
 */
export type ForeignType = 'void' | 'int' | 'word' | 'pointer' | 'string';

export type ForeignFunction = (...args: (number | string)[]) => number | string | null | undefined;

/** All that the bridge needs of an FFI library. */
export interface Driver {
  /** Loads a library with global symbols, and gives what looks its functions up. */
  load(path: string): (name: string, result: ForeignType, params: readonly ForeignType[]) => ForeignFunction;
  /** Where an array's bytes are. They stay there for as long as the array is reachable. */
  addressOf(bytes: Uint8Array): number;
  /** The bytes at an address, in place. */
  view(address: number, length: number): Uint8Array;
  /** Makes a C function of type `int (void)`. */
  callback(body: () => number): { readonly address: number; release(): void };
}
