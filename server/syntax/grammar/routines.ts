import { DECIMAL } from '../../types/sql-type';
import type { ObjectName } from '../ast/names';
import type {
  AlterRoutine,
  CreateRoutine,
  DropRoutine,
  Modifier,
  ModifierName,
  ParameterDeclaration,
} from '../ast/routine-statements';
import type { Parser } from '../parser';
import { quotedPath, quotedString, unsignedInteger, unsignedNumber } from './literals';
import { authorizationName, name, newObject, objectName } from './names';
import { parameterDeclaration, routineKind, routineReference } from './signatures';
import { correlationNames } from './triggers';
import { BARE_DECIMAL, typeOrLike } from './types';

type RoutineWord = CreateRoutine['routine'];

function functionName(p: Parser): string {
  return p.token.kind === 'string' && p.peek().key !== '.' ? quotedString(p) : objectName(p).name;
}

/** How to read each modifier's value; `null` for one that has none. */
const MODIFIERS: Record<ModifierName, ((p: Parser) => number | string) | null> = {
  handlesnulls: null,
  variant: null,
  iterator: null,
  parallelizable: null,
  internal: null,
  class: authorizationName,
  stack: unsignedInteger,
  percall_cost: unsignedInteger,
  costfunc: functionName,
  selconst: unsignedNumber,
  selfunc: functionName,
  negator: functionName,
  commutator: functionName,
};

function isModifierName(key: string): key is ModifierName {
  return Object.hasOwn(MODIFIERS, key);
}

function modifier(p: Parser, valueOptional = false): Modifier {
  const { key, start: at } = p.token;
  if (p.accept('not', 'variant')) return { at, name: 'variant', value: false };
  if (!isModifierName(key)) throw p.expected('a routine modifier');
  p.advance();
  const read = MODIFIERS[key];
  if (read === null || (valueOptional && !p.is('='))) return { at, name: key, value: true };
  p.expect('=');
  return { at, name: key, value: read(p) };
}

/** What follows `CREATE [OR REPLACE]`. */
export function createRoutine(p: Parser, orReplace: boolean): CreateRoutine {
  if (p.inRoutine)
    throw p.error('NESTED_CREATE_PROCEDURE', 'the routine that is being defined has not ended yet');
  const { statementStart } = p;
  const dba = p.accept('dba');
  const routine = p.expectOneOf('function', 'procedure');
  if (p.is('from') && p.peek().key !== '(')
    throw p.notEmulated(`CREATE ${routine.toUpperCase()} FROM a file`);
  const heading = { kind: 'create-routine', routine, ...newObject(p), orReplace, dba } as const;
  const params = p.possiblyEmptyList(parameterDeclaration);
  const clauses = headerClauses(p);

  if (p.accept('external')) {
    const { externalName, variance } = externalBody(p, routine);
    documentation(p);
    const modifiers = [...clauses.modifiers, ...variance];
    return {
      ...heading,
      params: params.map(widen),
      ...clauses,
      modifiers,
      body: { language: 'c', externalName },
    };
  }
  p.inRoutine = true;
  const block = p.block();
  p.inRoutine = false;
  routineEnd(p, routine);
  documentation(p);
  const written = p.sourceSince(statementStart);
  return { ...heading, params, ...clauses, body: { language: 'spl', block, written } };
}

/** C receives a decimal as it is, so a DECIMAL without a precision must not round it. */
function widen(param: ParameterDeclaration): ParameterDeclaration {
  return param.type === BARE_DECIMAL ? { ...param, type: { kind: 'scalar', type: DECIMAL } } : param;
}

function headerClauses(p: Parser): Pick<CreateRoutine, 'referencing' | 'returns' | 'specific' | 'modifiers'> {
  let referencing: CreateRoutine['referencing'];
  let returns: CreateRoutine['returns'] | undefined;
  let specific: ObjectName | undefined;
  let modifiers: Modifier[] | undefined;
  for (;;) {
    if (!referencing && p.accept('referencing')) {
      const names = correlationNames(p);
      p.expect('for');
      referencing = { ...names, table: objectName(p) };
    } else if (!returns && p.acceptOneOf('returning', 'returns')) {
      returns = p.list(() => ({ type: typeOrLike(p, 'result'), name: p.accept('as') ? name(p) : undefined }));
    } else if (!specific && p.accept('specific')) {
      specific = objectName(p);
    } else if (!modifiers && p.is('with', '(')) {
      p.advance();
      modifiers = p.parenthesisedList(() => modifier(p));
    } else if (!p.accept(';')) {
      return { referencing, returns: returns ?? [], specific, modifiers: modifiers ?? [] };
    }
  }
}

function externalBody(p: Parser, routine: RoutineWord): { externalName: string; variance: Modifier[] } {
  p.expect('name');
  const externalName = quotedPath(p);
  p.expect('language');
  if (p.is('java')) throw p.notEmulated('Java routines');
  p.expect('c');
  const variance = [];
  for (;;) {
    if (p.accept('parameter', 'style')) p.expect('informix');
    else if (p.is('variant') || p.is('not', 'variant')) variance.push(modifier(p));
    else break;
  }
  if (p.is(';', 'end', routine)) p.advance();
  if (p.is('end')) routineEnd(p, routine);
  return { externalName, variance };
}

function routineEnd(p: Parser, routine: RoutineWord): void {
  const wanted = `END ${routine.toUpperCase()}`;
  if (!p.accept('end')) throw p.expected(wanted);
  if (p.accept(routine)) return;
  throw p.is('function') || p.is('procedure')
    ? p.error('MISMATCHED_END', `expected ${wanted}`)
    : p.expected(wanted);
}

function documentation(p: Parser): void {
  if (p.accept('document')) p.list(quotedPath);
  if (p.accept('with', 'listing', 'in')) quotedPath(p);
}

/** What follows ALTER. */
export function alterRoutine(p: Parser): AlterRoutine {
  const target = routineReference(p, ...routineKind(p));
  p.expect('with');
  let verb: 'add' | 'modify' | 'drop' | undefined;
  const changes = p.parenthesisedList((): AlterRoutine['changes'][number] => {
    verb = verb ? (p.acceptOneOf('add', 'modify', 'drop') ?? verb) : p.expectOneOf('add', 'modify', 'drop');
    if (verb === 'modify' && p.accept('external', 'name')) {
      p.expect('=');
      return { kind: 'external-name', externalName: quotedPath(p) };
    }
    return { kind: verb, modifier: modifier(p, verb === 'drop') };
  });
  return { kind: 'alter-routine', target, changes };
}

/** What follows DROP. */
export function dropRoutine(p: Parser): DropRoutine {
  const kind = routineKind(p);
  const ifExists = p.accept('if', 'exists');
  return { kind: 'drop-routine', target: routineReference(p, ...kind), ifExists };
}
