import type { ObjectName, TypeReference } from '../ast/names';
import type {
  CreateAggregate,
  CreateCast,
  CreateDistinctType,
  CreateOpaqueType,
  CreateRowType,
  DropCast,
} from '../ast/routine-statements';
import type { Parser } from '../parser';
import { unsignedInteger } from './literals';
import { newObject, objectName } from './names';
import { fieldDeclaration, typeReference } from './types';

// Each of these rules starts after the words that name its statement.

/** A parenthesised list of options, each at most once. `read` takes over after the option's word. */
function optionList<Word extends string>(
  p: Parser,
  words: readonly Word[],
  read: (word: Word) => void,
): void {
  const seen = new Set<Word>();
  p.parenthesisedList(() => {
    const { token } = p;
    const word = p.expectOneOf(...words);
    if (seen.has(word)) throw p.error('SYNTAX_ERROR', 'this option has already been given', token);
    seen.add(word);
    read(word);
  });
}

export function createOpaqueType(p: Parser): CreateOpaqueType {
  const heading = newObject(p);
  const { at } = p;
  const given: { internallength?: number | null; maxlen?: number; alignment?: number } = {};
  let byValue = false;
  let hashable = true;
  optionList(p, ['internallength', 'maxlen', 'alignment', 'passedbyvalue', 'cannothash'], (word) => {
    if (word === 'passedbyvalue') byValue = true;
    else if (word === 'cannothash') hashable = false;
    else if (word === 'internallength' && p.accept('=', 'variable')) given[word] = null;
    else {
      p.expect('=');
      given[word] = unsignedInteger(p);
    }
  });
  const { internallength: length, maxlen: maxLength, alignment } = given;
  if (length === undefined) throw p.error('SYNTAX_ERROR', 'an opaque type needs INTERNALLENGTH', p.since(at));
  return { kind: 'create-opaque-type', ...heading, length, maxLength, alignment, byValue, hashable };
}

export function createDistinctType(p: Parser): CreateDistinctType {
  const heading = newObject(p);
  p.expect('as');
  return { kind: 'create-distinct-type', ...heading, source: typeReference(p) };
}

export function createRowType(p: Parser): CreateRowType {
  const heading = newObject(p);
  const fields = p.is('under') ? [] : p.parenthesisedList(fieldDeclaration);
  return {
    kind: 'create-row-type',
    ...heading,
    fields,
    under: p.accept('under') ? objectName(p) : undefined,
  };
}

export function createAggregate(p: Parser): CreateAggregate {
  const heading = newObject(p);
  const { at } = p;
  const functions: Partial<Record<'init' | 'iter' | 'combine' | 'final', ObjectName>> = {};
  let handlesNulls = false;
  p.expect('with');
  optionList(p, ['init', 'iter', 'combine', 'final', 'handlesnulls'], (word) => {
    if (word === 'handlesnulls') {
      handlesNulls = true;
    } else {
      p.expect('=');
      functions[word] = objectName(p);
    }
  });
  const { iter, combine } = functions;
  if (!iter || !combine)
    throw p.error('SYNTAX_ERROR', 'an aggregate needs both ITER and COMBINE', p.since(at));
  return { kind: 'create-aggregate', ...heading, ...functions, iter, combine, handlesNulls };
}

function castTypes(p: Parser): { from: TypeReference; to: TypeReference } {
  p.expect('(');
  const from = typeReference(p, 'signature');
  p.expect('as');
  return { from, to: typeReference(p, 'signature') };
}

export function createCast(p: Parser, implicit: boolean): CreateCast {
  const ifNotExists = p.accept('if', 'not', 'exists');
  const types = castTypes(p);
  const routine = p.accept('with') ? objectName(p) : undefined;
  p.expect(')');
  return { kind: 'create-cast', ifNotExists, implicit, ...types, function: routine };
}

export function dropCast(p: Parser): DropCast {
  const ifExists = p.accept('if', 'exists');
  const types = castTypes(p);
  p.expect(')');
  return { kind: 'drop-cast', ifExists, ...types };
}
