import type { Expression } from '../ast/expressions';
import type { Block, ForRange, LoopKind, SplStatement } from '../ast/spl';
import type { Parser } from '../parser';
import { isName } from '../token';
import { execute, selectStatement } from './data-statements';
import { atQuery } from './look-ahead';
import { name, variable } from './names';

/** A statement that holds blocks and closes with END, if one comes next. `label` stands just before it. */
export function compoundStatement(p: Parser, label: string | undefined): SplStatement | undefined {
  const { key, start: at } = p.token;
  switch (key) {
    case 'begin':
      return atBeginWork(p) ? undefined : beginBlock(p);
    case 'if':
      return ifStatement(p);
    case 'case':
      return caseStatement(p);
    case 'loop':
      return { kind: key, at, label, body: loopBody(p, key, label) };
    case 'while':
      p.advance();
      return { kind: key, at, label, condition: p.expression(), body: loopBody(p, key, label) };
    case 'for':
      p.advance();
      return {
        kind: key,
        at,
        label,
        variable: variable(p),
        ranges: ranges(p),
        body: loopBody(p, key, label),
      };
    case 'foreach':
      return foreach(p, label);
    default:
      return undefined;
  }
}

function atBeginWork(p: Parser): boolean {
  const { key } = p.peek();
  return key === 'work' || key === 'without' || key === ';';
}

function end(p: Parser, word: string): void {
  const wanted = `END ${word.toUpperCase()}`;
  if (!p.accept('end') || !p.accept(word)) throw p.expected(wanted);
}

function beginBlock(p: Parser): SplStatement {
  const at = p.advance().start;
  const block = p.block();
  if (p.is('end', 'function') || p.is('end', 'procedure')) throw p.expected('the END of a BEGIN block');
  p.expect('end');
  return { kind: 'block', at, block };
}

function branch(p: Parser): { when: Expression; then: Block } {
  const when = p.expression();
  p.expect('then');
  return { when, then: p.block() };
}

function ifStatement(p: Parser): SplStatement {
  const at = p.advance().start;
  const branches = [branch(p)];
  while (p.accept('elif')) branches.push(branch(p));
  const otherwise = p.accept('else') ? p.block() : undefined;
  end(p, 'if');
  return { kind: 'if', at, branches, otherwise };
}

function caseStatement(p: Parser): SplStatement {
  const at = p.advance().start;
  const operand = p.expression();
  const branches = [];
  if (!p.is('when') && !p.is('else')) throw p.expected('WHEN');
  while (p.accept('when')) branches.push(branch(p));
  const otherwise = p.accept('else') ? p.block() : undefined;
  end(p, 'case');
  return { kind: 'case', at, operand, branches, otherwise };
}

/** `LOOP ... END LOOP`, or `... END FOR` and its kin, and the label that may be repeated after either. */
function loopBody(p: Parser, kind: LoopKind, label: string | undefined): Block {
  const closer = kind !== 'foreach' && p.accept('loop') ? 'loop' : kind;
  const body = p.block();
  end(p, closer);
  if (isName(p.token) && p.token.value === label) p.advance();
  return body;
}

function range(p: Parser): ForRange {
  const from = p.expression();
  if (!p.accept('to')) return { from };
  return { from, to: p.expression(), step: p.accept('step') ? p.expression() : undefined };
}

function ranges(p: Parser): ForRange[] {
  if (p.expectOneOf('in', '=') === 'in' && p.is('(')) return p.parenthesisedList(range);
  const only = range(p);
  if (!only.to) throw p.expected('TO');
  return [only];
}

function foreach(p: Parser, label: string | undefined): SplStatement {
  const at = p.advance().start;
  const named = !p.is('select') && (p.peek().key === 'for' || p.peek().key === 'with');
  const cursor = named ? name(p) : undefined;
  const hold = p.accept('with', 'hold');
  if (named) p.expect('for');
  else if (hold) p.accept('for');
  if (!p.is('execute') && !p.is('(') && !atQuery(p)) throw p.expected('SELECT or EXECUTE');
  const source = p.is('execute') ? execute(p) : selectStatement(p);
  return { kind: 'foreach', at, label, cursor, hold, source, body: loopBody(p, 'foreach', label) };
}
