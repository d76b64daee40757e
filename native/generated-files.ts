import * as api from '../mi';
import { signatures, type Declaration, type Signature } from '../mi/signatures';
import { functionNumber } from './function-number';
import { callPlan } from './marshalling';

const NOTICE = '/* Made from the signature table by `npm run generate`. Do not edit. */';

function declare({ type, name }: Declaration): string {
  const plain = type.replace(/^(out|owned) /, '');
  return plain.endsWith('*') ? `${plain}${name}` : `${plain} ${name}`;
}

function prototype(signature: Signature): string {
  const params = [...signature.params.map(declare), ...(signature.variadic ? ['...'] : [])];
  return `${declare(signature)}(${params.join(', ') || 'void'})`;
}

function trampoline(signature: Signature): string {
  const { params, type } = signature;
  const words = params.map(({ name }) => `(intptr_t)${name}`).join(', ') || '0';
  const upcall = `datablade_upcall(${functionNumber(signature.name)}, ${params.length}, words, __builtin_return_address(0));`;
  const result = type === 'void' ? upcall : `return (${declare({ type, name: '' }).trim()})${upcall}`;
  return `${prototype(signature)} {\n  const intptr_t words[] = {${words}};\n  ${result}\n}\n`;
}

function header(callable: readonly Signature[]): string {
  const constants = Object.entries(api).flatMap(([name, value]) =>
    typeof value === 'number' ? [`#define ${name} ${value < 0 ? `(${value})` : value}`] : [],
  );
  const families = [...new Set(callable.map(({ family }) => family))].map(
    (name) =>
      `/* ${name} */\n${callable
        .filter(({ family }) => family === name)
        .map((each) => `${prototype(each)};\n`)
        .join('')}`,
  );
  return [
    `${NOTICE}\n#ifndef DATABLADE_MIAPI_H\n#define DATABLADE_MIAPI_H\n`,
    `${constants.sort().join('\n')}\n`,
    '#ifdef __cplusplus\nextern "C" {\n#endif\n',
    ...families,
    '#ifdef __cplusplus\n}\n#endif\n\n#endif\n',
  ].join('\n');
}

/** What the signature table makes, by path from the package's root. */
export function generatedFiles(): ReadonlyMap<string, string> {
  const callable = signatures().filter(callPlan);
  return new Map([
    ['native/include/miapi.h', header(callable)],
    [
      'native/runtime/trampolines.c',
      [`${NOTICE}\n#include "milib.h"\n#include "runtime.h"\n`, ...callable.map(trampoline)].join('\n'),
    ],
  ]);
}
