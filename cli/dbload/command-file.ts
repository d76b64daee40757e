import type { FileInsert } from '../../server/files/file-insert';
import { delimiterProblem } from '../../server/files/unload-format';
import type { Expression, Name } from '../../server/syntax/ast/expressions';
import { fileName, quotedString, unsignedInteger } from '../../server/syntax/grammar/literals';
import { atQuery } from '../../server/syntax/grammar/look-ahead';
import { identifier, objectName, optionalIdentifiers } from '../../server/syntax/grammar/names';
import { parseWhole } from '../../server/syntax/parse';
import type { Parser } from '../../server/syntax/parser';
import { keys } from '../../server/syntax/token';
import type { PositionedField, Range } from './position-format';

export type FileLayout =
  | { readonly kind: 'delimited'; readonly delimiter: string; readonly fieldCount: number }
  | { readonly kind: 'positioned'; readonly fields: readonly PositionedField[] };

/** A FILE statement, with the INSERT statements that follow it. */
export interface FileStatement {
  /** Its offset in the command file. */
  readonly at: number;
  readonly path: string;
  readonly layout: FileLayout;
  readonly inserts: readonly FileInsert[];
}

type Holder = Record<string, unknown>;

const UNQUOTED_FILE = /[^\s;(]+/y;
/** The most columns that a table can have. */
const MAX_FIELDS = 32_767;
const MAX_POSITION = 2 ** 24;
const SESSION_WORDS = keys('current sysdate today user current_user');
const NO_SELECT = 'dbload takes its values from the file, and not from a SELECT';

function numberUpTo(p: Parser, most: number, what: string): number {
  const { token } = p;
  const number = unsignedInteger(p);
  if (number < 1 || number > most) throw p.error('SYNTAX_ERROR', `${what} is from 1 to ${most}`, token);
  return number;
}

function range(p: Parser): Range {
  const { at } = p;
  const start = numberUpTo(p, MAX_POSITION, 'a position');
  const end = p.accept('-') ? numberUpTo(p, MAX_POSITION, 'a position') : start;
  if (end < start) throw p.error('SYNTAX_ERROR', 'a range cannot end before it starts', p.since(at));
  return { start, end };
}

function positionedFields(p: Parser): PositionedField[] {
  const names = new Set<string>();
  return p.parenthesisedList(() => {
    const { name, at } = identifier(p);
    if (names.has(name)) throw p.error('SYNTAX_ERROR', 'another field has this name', p.since(at));
    names.add(name);
    const ranges = [range(p)];
    while (p.accept(':')) ranges.push(range(p));
    if (!p.accept('null')) return { name, ranges };
    p.expect('=');
    return { name, ranges, nullText: quotedString(p) };
  });
}

function layout(p: Parser): FileLayout {
  if (p.is('(')) return { kind: 'positioned', fields: positionedFields(p) };
  if (!p.accept('delimiter')) throw p.expected('DELIMITER, or "(" and the positions of the fields');
  const { token } = p;
  const delimiter = quotedString(p);
  const problem =
    delimiterProblem(delimiter) ??
    (/[^\P{Cc}\t]/u.test(delimiter) && 'the delimiter must be a printable character, a tab or a blank');
  if (problem) throw p.error('SYNTAX_ERROR', problem, token);
  if (p.token.kind !== 'number') throw p.expected('the number of fields in a row');
  return { kind: 'delimited', delimiter, fieldCount: numberUpTo(p, MAX_FIELDS, 'the number of fields') };
}

function fieldNames(of: FileLayout): string[] {
  if (of.kind === 'positioned') return of.fields.map(({ name }) => name);
  return Array.from({ length: of.fieldCount }, (_, i) => `f${String(i + 1).padStart(2, '0')}`);
}

/**
 * A copy of a syntax tree in which `replace` has had its say on each expression, outermost first and from the left.
 * It does not recurse, because a chain of operators is as deep as it is long.
 */
function rewritten<T>(tree: T, replace: (node: Expression) => Expression | undefined): T {
  const root = { tree };
  const waiting: [holder: Holder, key: string][] = [[root, 'tree']];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [holder, key] = next;
    const part = holder[key];
    if (typeof part !== 'object' || part === null) continue;
    holder[key] = 'kind' in part && 'at' in part ? replace(part as Expression) : undefined;
    if (holder[key]) continue;
    const copy = (holder[key] = Object.assign(Array.isArray(part) ? [] : {}, part) as Holder);
    for (const each of Object.keys(copy).reverse()) waiting.push([copy, each]);
  }
  return root.tree;
}

/** Each mention of a field becomes a parameter, so that what the file holds is never read as SQL. */
function values(p: Parser, names: readonly string[]): FileInsert['values'] {
  const fields: number[] = [];
  const refuse = (at: number, problem: string): never => {
    const end = at + (/^\w+/.exec(p.script.slice(at))?.[0].length ?? 1);
    throw p.error('SYNTAX_ERROR', problem, { start: at, end });
  };
  const parameter = (field: number, at: number): Expression => ({
    kind: 'parameter',
    at,
    index: fields.push(field) - 1,
  });
  const sessionValue = (at: number): never =>
    refuse(at, 'dbload does not take CURRENT, TODAY or USER; leave the column out, and give it a DEFAULT');
  const named = ({ at, path: [name] }: Name): Expression => {
    if (names.includes(name)) return parameter(names.indexOf(name), at);
    if (SESSION_WORDS.has(name)) return sessionValue(at);
    const known = names.length > 8 ? `${names[0]} to ${names[names.length - 1]}` : names.join(', ');
    return refuse(at, `the FILE statement has no such field, only ${known}; a constant needs quotes`);
  };
  const replace = (node: Expression): Expression | undefined => {
    if (node.kind === 'name' && node.path.length === 1) return named(node);
    if (node.kind === 'current') return sessionValue(node.at);
    if (node.kind === 'parameter') return refuse(node.at, 'name a field here');
    return 'query' in node ? refuse(node.at, NO_SELECT) : undefined;
  };

  const { at } = p;
  if (atQuery(p)) refuse(at, NO_SELECT);
  const expressions = p.accept('values')
    ? rewritten(
        p.parenthesisedList(() => p.expression()),
        replace,
      )
    : names.map((_, field) => parameter(field, at));
  return { expressions, fields };
}

function endOfStatement(p: Parser): void {
  if (!p.atStatementEnd() && !p.is('file') && !p.is('insert')) throw p.expected('";"');
  while (p.accept(';'));
}

function insert(p: Parser, names: readonly string[]): FileInsert {
  p.expect('insert', 'into');
  const statement = { table: objectName(p), columns: optionalIdentifiers(p), values: values(p, names) };
  endOfStatement(p);
  return statement;
}

function fileStatement(p: Parser): FileStatement {
  const { at } = p;
  p.expect('file');
  const file = { at, path: fileName(p, UNQUOTED_FILE), layout: layout(p) };
  endOfStatement(p);
  const names = fieldNames(file.layout);
  const inserts = [insert(p, names)];
  while (p.is('insert')) inserts.push(insert(p, names));
  return { ...file, inserts };
}

export function parseCommandFile(text: string): FileStatement[] {
  return parseWhole(text, { allowNewline: false, delimitedIdentifiers: false }, (p) => {
    const files = [fileStatement(p)];
    while (p.token.kind !== 'end') files.push(fileStatement(p));
    return files;
  });
}
