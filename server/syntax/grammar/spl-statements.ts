import type { Expression } from '../ast/expressions';
import type { LetTarget, SplStatement } from '../ast/spl';
import type { Parser } from '../parser';
import { isName } from '../token';
import { unsignedInteger } from './literals';
import { atQuery, BLOCK_ENDS } from './look-ahead';
import { name, variable } from './names';

const WORDS = [
  'let',
  'return',
  'exit',
  'continue',
  'goto',
  'raise',
  'system',
  'trace',
  'prepare',
  'declare',
  'open',
  'fetch',
  'close',
  'free',
] as const;

function expressions(p: Parser): Expression[] {
  return p.list(() => p.expression());
}

/** A statement of a routine's body that holds no block. */
export function simpleStatement(p: Parser): SplStatement {
  const { at } = p;
  if (p.accept('execute', 'immediate')) return { kind: 'execute-immediate', at, text: p.expression() };
  const word = p.is('close', 'database') ? undefined : p.acceptOneOf(...WORDS);
  switch (word) {
    case undefined:
      return { kind: 'sql', at, statement: p.statement() };
    case 'let': {
      const targets = p.list(assignedVariable);
      p.expect('=');
      return { kind: word, at, targets, values: expressions(p) };
    }
    case 'return': {
      const values = atBareReturn(p) ? [] : expressions(p);
      return { kind: word, at, values, resume: p.accept('with', 'resume') };
    }
    case 'exit':
    case 'continue': {
      const loop = p.acceptOneOf('for', 'foreach', 'while', 'loop');
      const label = isName(p.token) && !BLOCK_ENDS.has(p.token.key) ? name(p) : undefined;
      return { kind: word, at, loop, label, when: p.accept('when') ? p.expression() : undefined };
    }
    case 'goto':
      return { kind: word, at, label: name(p) };
    case 'raise': {
      p.expect('exception');
      const code = p.expression();
      const isam = p.accept(',') ? p.expression() : undefined;
      return { kind: word, at, code, isam, text: p.accept(',') ? p.expression() : undefined };
    }
    case 'system':
      return { kind: word, at, command: p.expression() };
    case 'trace':
      return { kind: word, at, what: p.acceptOneOf('on', 'off', 'procedure') ?? p.expression() };
    case 'prepare': {
      const statement = name(p);
      p.expect('from');
      return { kind: word, at, name: statement, text: p.expression() };
    }
    case 'declare':
      return declare(p, at);
    case 'open':
      return { kind: word, at, cursor: name(p), using: p.accept('using') ? expressions(p) : [] };
    case 'fetch': {
      if (p.peek().key !== 'into') p.accept('next');
      const cursor = name(p);
      p.expect('into');
      return { kind: word, at, cursor, into: p.list(variable) };
    }
    case 'close':
    case 'free':
      return { kind: word, at, name: name(p) };
  }
}

function assignedVariable(p: Parser): LetTarget {
  const target = variable(p);
  if (!p.accept('[')) return target;
  const first = unsignedInteger(p);
  const last = p.accept(',') ? unsignedInteger(p) : first;
  p.expect(']');
  return { ...target, substring: { first, last } };
}

/** A variable can be called `end` or `when`, but then no word follows it other than WITH. */
function atBareReturn(p: Parser): boolean {
  if (p.atStatementEnd() || p.is('with', 'resume')) return true;
  return BLOCK_ENDS.has(p.token.key) && isName(p.peek()) && p.peek().key !== 'with';
}

function declare(p: Parser, at: number): SplStatement {
  const cursor = name(p);
  p.expect('cursor');
  const hold = p.accept('with', 'hold');
  p.expect('for');
  if (atQuery(p)) throw p.expected('the name of a prepared statement');
  return { kind: 'declare', at, cursor, hold, statement: name(p) };
}
