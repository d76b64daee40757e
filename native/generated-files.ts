import * as api from '../mi';
import { CHARACTER_CLASSES, GLS_ERRORS } from '../mi/gls/constants';
import { classBits } from '../mi/gls/questions';
import type { Declaration, Signature } from '../mi/prototypes';
import { cOnlySignatures, GLS_FAMILY, signatures } from '../mi/signatures';
import { coveragePage } from './coverage-page';
import { functionNumber } from './function-number';
import { obstacle } from './call-plan';
import { KNOWN_ANSWERS } from './known-varyings';
import { VARIADIC_FUNCTIONS } from './marshalling/variadic-functions';
import { glsQuestions, serverFunctions } from './server-functions';

const NOTICE = '/* Made from the signature table by `npm run generate`. Do not edit. */';

function declare({ type, name }: Declaration): string {
  const [, plain, array = ''] = /^(?:(?:out|inout|fill|owned) )?(.*?)(\[\])?$/.exec(type) ?? [];
  return `${plain}${plain.endsWith('*') ? '' : ' '}${name}${array}`;
}

function prototype(signature: Signature): string {
  const params = [...signature.params.map(declare), ...(signature.variadic ? ['...'] : [])];
  return `${declare(signature)}(${params.join(', ') || 'void'})`;
}

function trampoline(signature: Signature): string {
  const { name, params, type, variadic, family } = signature;
  const words = params.map((param) =>
    param.type === 'double' ? `datablade_bits(${param.name})` : `(intptr_t)${param.name}`,
  );
  const count = variadic ? 'DATABLADE_MAX_WORDS' : params.length;
  const call = `datablade_upcall(${functionNumber(name)}, ${count}, datablade_words, __builtin_return_address(0))`;
  const upcall = family === GLS_FAMILY ? `datablade_gl_result(${call});` : `${call};`;
  const cast = `(${declare({ type, name: '' }).trim()})`;
  const known = KNOWN_ANSWERS.get(name);
  const body = [
    `intptr_t datablade_words[${variadic ? count : ''}] = {${words.join(', ') || '0'}};`,
    ...(variadic
      ? [
          'va_list datablade_rest;',
          `va_start(datablade_rest, ${params.at(-1)?.name});`,
          `${VARIADIC_FUNCTIONS.get(name)?.collector}(datablade_words, ${params.length}, datablade_rest);`,
          'va_end(datablade_rest);',
        ]
      : []),
    ...(known
      ? [
          'const datablade_varying *datablade_answers = datablade_known(datablade_words[0]);',
          `if (datablade_answers) return ${cast}datablade_answers->${known};`,
        ]
      : []),
    type === 'void' ? upcall : `return ${cast}${upcall}`,
  ];
  // The parentheses keep a macro of the same name from applying.
  return `${prototype({ ...signature, name: `(${name})` })} {\n${body.map((line) => `  ${line}\n`).join('')}}\n`;
}

function header(name: string, values: object, functions: readonly Signature[], opening = ''): string {
  const constants = Object.entries(values).flatMap(([name, value]) =>
    typeof value === 'number' ? [`#define ${name} ${value < 0 ? `(${value})` : value}`] : [],
  );
  const families = [...new Set(functions.map(({ family }) => family))].map(
    (name) =>
      `/* ${name} */\n${functions
        .filter(({ family }) => family === name)
        .map((each) => `${prototype(each)};\n`)
        .join('')}`,
  );
  return [
    `${NOTICE}\n${opening}#ifndef DATABLADE_${name}_H\n#define DATABLADE_${name}_H\n`,
    `${constants.sort().join('\n')}\n`,
    '#ifdef __cplusplus\nextern "C" {\n#endif\n',
    ...families,
    '#ifdef __cplusplus\n}\n#endif\n\n#endif\n',
  ].join('\n');
}

/** What the runtime's GLS functions need of the server's tables. */
function questionsHeader(): string {
  const ascii = Array.from({ length: 0x80 }, (_, code) => classBits(String.fromCharCode(code)));
  const classes = Object.keys(CHARACTER_CLASSES).map((name, i) => `each(${name}, ${1 << i})`);
  return `${[
    `${NOTICE}\n#include "ifxgls.h"`,
    `#define DATABLADE_EACH_CLASS(each) ${classes.join(' ')}`,
    `#define DATABLADE_ASCII_CLASSES {${ascii.join(', ')}}`,
    '/* Turns a negated error number into -1, and sets the number. */\nint datablade_gl_result(intptr_t result);',
    glsQuestions()
      .map((each) => `${prototype(each)};`)
      .join('\n'),
  ].join('\n\n')}\n`;
}

/** What the signature table makes, by path from the package's root. */
export function generatedFiles(): ReadonlyMap<string, string> {
  const [all, cOnly] = [signatures(), cOnlySignatures()];
  const gls = cOnly.filter(({ family }) => family === GLS_FAMILY);
  const upcalls = serverFunctions().map(({ signature }) => signature);
  const stuck = upcalls.find(obstacle);
  if (stuck) throw new Error(`${stuck.name}() has the type ${obstacle(stuck)}, which needs a marshaller.`);
  return new Map([
    [
      'native/include/miapi.h',
      header('MIAPI', api, [...all, ...cOnly.filter((each) => !gls.includes(each))]),
    ],
    ['native/include/ifxgls.h', header('IFXGLS', GLS_ERRORS, gls, '#include "gls.h"\n')],
    ['native/runtime/gls-questions.h', questionsHeader()],
    ['docs/api-coverage.md', coveragePage(all, cOnly)],
    [
      'native/runtime/trampolines.c',
      [
        `${NOTICE}\n#include "gls-questions.h"\n#include "runtime.h"\n#include "variadic.h"\n`,
        ...upcalls.map(trampoline),
      ].join('\n'),
    ],
  ]);
}
