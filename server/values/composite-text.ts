import { sqlError } from '../errors/sql-errors';
import type { Expression } from '../syntax/ast/expressions';
import { parseExpression } from '../syntax/parse';
import { isCollection, isInteger, isNumeric, representation, STRING, type SqlType } from '../types/sql-type';
import { typeName } from '../types/type-name';
import { integerWidth } from './integer-range';
import type { Value } from './value';

/** Turns a field's or element's own text into what stands for it inside its row or collection. */
export function elementText(type: SqlType): (text: string | null) => string {
  const source = representation(type);
  const isNumber = isNumeric(source) && source.kind !== 'money';
  // A decimal comma would part a number in two.
  const isBare = (text: string): boolean =>
    isNumber ? !text.includes(',') : source.kind === 'row' || isCollection(source);
  // Inside a row or collection, Informix pads integers to their display widths.
  const width = isInteger(source) ? integerWidth(source) : 0;
  return (text) =>
    text === null ? 'NULL' : isBare(text) ? text.padEnd(width) : `'${text.replaceAll("'", "''")}'`;
}

export function compositeText({ kind }: SqlType, parts: readonly string[]): string {
  return kind === 'row' ? `ROW(${parts.join(',')})` : `${kind.toUpperCase()}{${parts.join(',')}}`;
}

/** The type of what `parseComposite` gives: the same nesting, with text in place of everything else. */
export function literalShape(type: SqlType): SqlType {
  const source = representation(type);
  if (isCollection(source)) return { kind: 'list', element: literalShape(source.element) };
  if (source.kind !== 'row') return STRING;
  return {
    kind: 'row',
    fields: source.fields.map((field) => ({ name: '', type: literalShape(field.type) })),
  };
}

function readPart(node: Expression, type: SqlType, whole: string): Value {
  const source = representation(type);
  if (node.kind === 'null') return null;
  if (node.kind === 'cast') return readPart(node.operand, type, whole);
  if (source.kind === 'row' || isCollection(source)) {
    if (node.kind === 'string') return parseComposite(node.value, source);
    if (node.kind === 'row' && source.kind === 'row' && node.items.length === source.fields.length) {
      return node.items.map((item, i) => readPart(item, source.fields[i].type, whole));
    }
    if (node.kind === 'collection' && source.kind === node.collection) {
      return node.items.map((item) => readPart(item, source.element, whole));
    }
  } else if (node.kind === 'string') {
    return node.value;
  } else if (node.kind === 'number' || node.kind === 'datetime' || node.kind === 'interval') {
    return node.text;
  }
  throw sqlError('CANNOT_CONVERT', { detail: `${whole} is not a literal of type ${typeName(type)}.` });
}

/** Reads text such as `SET{1,2}`. Only literals are taken: the text is never run. */
export function parseComposite(text: string, type: SqlType): Value {
  let node: Expression;
  try {
    node = parseExpression(text, { allowNewline: true, delimitedIdentifiers: false });
  } catch {
    throw sqlError('CANNOT_CONVERT', { detail: `${text} is not a literal of type ${typeName(type)}.` });
  }
  return readPart(node, type, text);
}
