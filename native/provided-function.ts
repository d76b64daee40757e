import { parsePrototype, type Signature } from '../mi/prototypes';

/** A function of a blade's own that C routines can link to. */
export interface ProvidedFunction {
  readonly signature: Signature;
  readonly run: (...args: unknown[]) => unknown;
}

/** The most parameters that one may have. */
export const PROVIDED_WORDS = 12;

export function providedFunction(prototype: string, run: unknown): ProvidedFunction {
  const signature = parsePrototype(prototype, 'provided');
  const { name, type, params, variadic } = signature;
  if (!/^[A-Za-z_]/.test(name) || !type || params.some((param) => !param.type))
    throw new TypeError(`${JSON.stringify(prototype)} is not a C prototype with named parameters.`);
  if (variadic || params.length > PROVIDED_WORDS)
    throw new TypeError(`${name} has to have a fixed list of at most ${PROVIDED_WORDS} parameters.`);
  if (typeof run !== 'function') throw new TypeError(`${name} has to be given a function.`);
  return { signature, run: run as ProvidedFunction['run'] };
}
