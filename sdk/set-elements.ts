import { isCollection, representation, type SqlType } from '../server/types/sql-type';
import type { Row, Value } from '../server/values/value';

/** A text that equal values of one type share. Opaque values count as equal when their bytes are. */
function keyOf(value: Value, declared: SqlType): string {
  if (value === null) return 'null';
  const type = representation(declared);
  if (type.kind === 'row')
    return `(${type.fields.map((field, i) => keyOf((value as Row)[i], field.type)).join()})`;
  if (isCollection(type)) {
    const keys = (value as Row).map((element) => keyOf(element, type.element));
    return `{${(type.kind === 'list' ? keys : keys.sort()).join()}}`;
  }
  // Trailing blanks do not count in a comparison.
  return JSON.stringify((value as { toString(): string }).toString().replace(/(?<! ) +$/, ''));
}

/** The elements that a SET keeps: the first of each that are equal. */
export function withoutRepeats(elements: Row, type: SqlType): Row {
  const seen = new Set<string>();
  return elements.filter((element) => seen.size < seen.add(keyOf(element, type)).size);
}
