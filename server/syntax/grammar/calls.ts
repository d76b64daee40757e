import type { Argument, Call, Expression } from '../ast/expressions';
import type { ObjectName } from '../ast/names';
import type { Parser } from '../parser';
import { keys } from '../token';
import { beginsOperand } from './look-ahead';
import { objectName } from './names';
import { atQualifier, qualifier } from './qualifiers';
import { window } from './windows';

const SET_QUANTIFIERS = keys('distinct unique all');
const TRIM_SIDES = keys('leading trailing both');

/** `routine(arguments)`, where nothing but a routine can stand. */
export function routineCall(p: Parser): Call {
  const name = objectName(p);
  return { kind: 'call', at: name.at, name, args: p.possiblyEmptyList(argument) };
}

/** The rest of a call in an expression, from its opening parenthesis. */
export function call(p: Parser, name: ObjectName): Call {
  p.expect('(');
  const star = p.accept('*');
  const quantified = !star && SET_QUANTIFIERS.has(p.token.key) && beginsOperand(p.peek());
  const distinct = quantified && p.advance().key !== 'all';
  const args = star || p.is(')') ? [] : p.list(argument);
  const inside = ignoresNulls(p);
  if (!p.accept(')')) throw p.expected('"," or ")"');
  const ignoreNulls = inside || ignoresNulls(p);
  return {
    kind: 'call',
    at: name.at,
    name,
    args,
    ...(star && { star }),
    ...(distinct && { distinct }),
    ...(ignoreNulls && { ignoreNulls }),
    ...(p.is('over', '(') && { over: window(p) }),
  };
}

function ignoresNulls(p: Parser): boolean {
  return !p.accept('respect', 'nulls') && p.accept('ignore', 'nulls');
}

function argument(p: Parser): Argument {
  const { key, start } = p.peek();
  const value = p.expression();
  // Any looser operator, as in `f(a = 1 OR b)`, makes the whole a condition.
  const named = key === '=' && value.kind === 'comparison' && value.at === start;
  return named && value.left.kind === 'name' ? { name: value.left.path[0], value: value.right } : { value };
}

/** Reads the name and parenthesis of a function with its own syntax, which a user may still overload. */
function openSpecialForm(p: Parser): ObjectName {
  const name = objectName(p);
  p.expect('(');
  return name;
}

/** Reads any further arguments as those of an ordinary call. */
function closeSpecialForm(p: Parser, name: ObjectName, args: Argument[]): Call {
  while (p.accept(',')) args.push(argument(p));
  p.expect(')');
  return { kind: 'call', at: name.at, name, args };
}

export function extend(p: Parser): Expression {
  const name = openSpecialForm(p);
  const operand = p.expression();
  if (p.accept(')')) return { kind: 'extend', at: name.at, operand };
  if (!p.is(',') || !atQualifier(p, 1)) return closeSpecialForm(p, name, [{ value: operand }]);
  p.advance();
  const fields = qualifier(p, 'datetime');
  p.expect(')');
  return { kind: 'extend', at: name.at, operand, qualifier: fields };
}

export function substring(p: Parser): Call {
  const name = openSpecialForm(p);
  const args = [argument(p)];
  if (p.accept('from')) {
    args.push({ value: p.expression() });
    if (p.accept('for')) args.push({ value: p.expression() });
  }
  return closeSpecialForm(p, name, args);
}

export function trim(p: Parser): Call {
  const name = openSpecialForm(p);
  const { at } = p;
  const sided = TRIM_SIDES.has(p.token.key) && (p.peek().key === 'from' || beginsOperand(p.peek()));
  const side = sided ? p.advance().key : 'both';
  const first = p.is('from') ? [] : [argument(p)];
  if (!sided && !p.is('from')) return closeSpecialForm(p, name, first);
  p.expect('from');
  const args: Argument[] = [{ value: p.expression() }, { value: { kind: 'string', at, value: side } }];
  p.expect(')');
  return { kind: 'call', at: name.at, name, args: [...args, ...first] };
}
