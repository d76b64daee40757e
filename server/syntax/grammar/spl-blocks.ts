import type { Block, Definition, ExceptionHandler, SplStatement } from '../ast/spl';
import type { Parser } from '../parser';
import { isName, keys } from '../token';
import { signedInteger } from './literals';
import { BLOCK_ENDS, SPL_WORDS } from './look-ahead';
import { identifier, name, variable } from './names';
import { compoundStatement } from './spl-control';
import { simpleStatement } from './spl-statements';
import { GENERIC_TYPES, typeOrLike } from './types';

/** The second words of SET statements. */
const SETTINGS = keys(`
  buffered collation constraints debug encryption environment explain indexes isolation lock log optimization
  pdqpriority role session statement transaction triggers`);

function atBlockEnd(p: Parser): boolean {
  return BLOCK_ENDS.has(p.token.key) || p.token.kind === 'end';
}

function skipSemicolons(p: Parser): void {
  while (p.accept(';'));
}

function terminator(p: Parser): void {
  if (!p.is(';') && !atBlockEnd(p)) throw p.expected('";"');
}

/** Declarations and statements, up to the word that ends or divides the enclosing statement. */
export function block(p: Parser): Block {
  const definitions: Definition[] = [];
  const handlers: ExceptionHandler[] = [];
  const statements: SplStatement[] = [];
  for (skipSemicolons(p); !atBlockEnd(p); skipSemicolons(p)) {
    const { at } = p;
    if (p.is('define')) {
      if (statements.length > 0)
        throw p.error('SYNTAX_ERROR', 'DEFINE has to come before the statements of its block');
      definitions.push(definition(p));
      terminator(p);
    } else if (p.is('on', 'exception')) {
      // A handler covers only what follows it.
      if (statements.length > 0) statements.push({ kind: 'block', at, block: p.block() });
      else handlers.push(handler(p));
    } else if (p.accept('<<')) {
      statements.push({ kind: 'label', at, name: name(p) });
      p.expect('>>');
    } else {
      const previous = statements.at(-1);
      const compound = compoundStatement(p, previous?.kind === 'label' ? previous.name : undefined);
      statements.push(compound ?? simpleStatement(p));
      if (!compound) terminator(p);
    }
  }
  return { definitions, handlers, statements };
}

function definition(p: Parser): Definition {
  p.expect('define');
  // In `DEFINE global INT`, the word is the variable.
  const global = p.is('global') && isName(p.peek()) && (isName(p.peek(2)) || p.peek(2).key === ',');
  if (global) p.advance();
  const names = p.list(identifier);
  const type = variableType(p);
  return { names, type, global, default: p.accept('default') ? p.expression() : undefined };
}

function variableType(p: Parser): Definition['type'] {
  if (p.accept('procedure')) return { kind: 'procedure' };
  if (!GENERIC_TYPES.has(p.token.key) || p.peek().key === '(') return typeOrLike(p, 'value');
  return { kind: p.advance().key === 'row' ? 'any-row' : 'any-collection' };
}

/** Whether SET names the handler's variables, as opposed to beginning its first statement. */
function atHandlerVariables(p: Parser): boolean {
  if (!p.is('set')) return false;
  if (!SETTINGS.has(p.peek().key)) return true;
  const { key } = p.peek(2);
  return key === ',' || (key === ';' && p.peek().key !== 'log') || (key !== 'on' && SPL_WORDS.has(key));
}

function handler(p: Parser): ExceptionHandler {
  p.expect('on', 'exception');
  const codes = p.accept('in') ? p.parenthesisedList(signedInteger).map(Number) : [];
  const variables = atHandlerVariables(p) && p.accept('set') ? p.list(variable) : [];
  if (variables.length > 3)
    throw p.error('SYNTAX_ERROR', 'a handler sets at most three variables', p.since(variables[3].at));
  const body = p.block();
  p.expect('end', 'exception');
  return { codes, variables, body, resume: p.accept('with', 'resume') };
}
