import * as api from '../mi';
import * as gls from '../mi/gls';
import { QUESTIONS } from '../mi/gls/signatures';
import { parsePrototype, type Signature } from '../mi/prototypes';
import { cOnlySignatures, prototypes, signatures } from '../mi/signatures';
import * as strings from '../mi/strings';
import { functionNumber } from './function-number';
import type { ProvidedFunction } from './provided-function';

export function glsQuestions(): Signature[] {
  return QUESTIONS.map((prototype) => parsePrototype(prototype, 'questions'));
}

const MODULES = [api, gls, strings] as unknown as readonly Partial<Record<string, ProvidedFunction['run']>>[];

let byNumber: ReadonlyMap<number, string> | undefined;

function withBody(signature: Signature): ProvidedFunction | undefined {
  const run = MODULES.map((module) => module[signature.name]).find(Boolean);
  return run && { signature, run };
}

/** All that C reaches by an upcall. A function of the signature table that is not here is written in C. */
export function serverFunctions(): ProvidedFunction[] {
  return [...signatures(), ...cOnlySignatures(), ...glsQuestions()].flatMap((each) => withBody(each) ?? []);
}

/** One of those. Parsing the whole table would delay the first call. */
export function serverFunction(number: number): ProvidedFunction | undefined {
  byNumber ??= new Map(
    [...prototypes(), ...QUESTIONS].map((text) => [
      functionNumber(/\b\w+(?=\()/.exec(text)?.[0] ?? ''),
      text,
    ]),
  );
  const prototype = byNumber.get(number);
  return prototype === undefined ? undefined : withBody(parsePrototype(prototype, ''));
}
