import type { Row, Value } from '../values/value';

/**
 * V8 sees that the arrays of a literal live long, and from then on makes them in the old generation. Copying rows
 * there is otherwise a third of the time of an insert.
 */
const BY_WIDTH: readonly ((v: Row) => Value[])[] = [
  () => [null],
  (v) => [v[0], null],
  (v) => [v[0], v[1], null],
  (v) => [v[0], v[1], v[2], null],
  (v) => [v[0], v[1], v[2], v[3], null],
  (v) => [v[0], v[1], v[2], v[3], v[4], null],
  (v) => [v[0], v[1], v[2], v[3], v[4], v[5], null],
];

/** A copy of a row's values, with room for its rowid. */
export function storedRow(values: Row): Value[] {
  return values.length < BY_WIDTH.length ? BY_WIDTH[values.length](values) : values.concat(null);
}
