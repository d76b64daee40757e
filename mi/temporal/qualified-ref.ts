import { qualifierCode } from '../../server/catalog/type-codes';
import { sqlError } from '../../server/errors/sql-errors';
import type { Qualifier, TemporalType } from '../../server/types/sql-type';
import { Datetime } from '../../server/values/datetime';
import { Interval } from '../../server/values/interval';
import {
  isValidQualifier,
  makeQualifier,
  qualifierOf,
  RANK,
  TIME_FIELDS,
} from '../../server/values/qualifier';
import { boxArgument, type Ref } from '../core/ref';
import { TU_END, TU_FLEN, TU_SECOND, TU_START } from './qualifiers';

type Kind = TemporalType['kind'];

/**
 * A box for a DATETIME or INTERVAL result. In C, the caller sets `dt_qual` or `in_qual` in the output structure to
 * say which fields it wants. Here the value that is already in the box says so, and while that is `null`,
 * `qualifier` does. So pass `ref(someValue)`, or start from `datetimeRef` or `intervalRef`. A box with neither
 * gives the status -1268.
 *
 * @example
 * ```ts
 * const due = datetimeRef(TU_DTENCODE(TU_YEAR, TU_MINUTE));
 * dtcvasc('2024-02-29 08:15', due);
 * ```
 * @group Dates and times
 */
export interface QualifiedRef<T> extends Ref<T> {
  /** The encoded qualifier that applies while `value` is `null`. */
  qualifier?: number;
}

/**
 * Makes an empty {@link QualifiedRef} for a DATETIME, from what `TU_DTENCODE` gives.
 *
 * @group Dates and times
 */
export function datetimeRef(qualifier: number): QualifiedRef<Datetime> {
  return { value: null as never, qualifier };
}

/**
 * Makes an empty {@link QualifiedRef} for an INTERVAL, from what `TU_IENCODE` gives.
 *
 * @group Dates and times
 */
export function intervalRef(qualifier: number): QualifiedRef<Interval> {
  return { value: null as never, qualifier };
}

/** `undefined` if no type of that kind has the code. */
export function decodeQualifier(kind: Kind, code: number | undefined): Qualifier | undefined {
  if (typeof code !== 'number') return undefined;
  const end = TU_END(code);
  const [first, last] = [TU_START(code) / 2, end > TU_SECOND ? RANK.fraction : end / 2].map(
    (rank) => TIME_FIELDS[rank],
  );
  if (!first || !last) return undefined;
  const precision = kind === 'interval' ? TU_FLEN(code) : undefined;
  const qualifier = makeQualifier(first, last, { precision, scale: end - TU_SECOND });
  // A leading FRACTION has no precision, so whatever the caller gave TU_IENCODE for one does not count.
  const consistent = first === 'fraction' || qualifierCode(qualifier) === code;
  return consistent && isValidQualifier(kind, qualifier) ? qualifier : undefined;
}

export function presetQualifier(kind: Kind, box: QualifiedRef<unknown> | null): Qualifier | undefined {
  const { value, qualifier } = boxArgument(box, 'result');
  const own = kind === 'datetime' ? value instanceof Datetime && value : value instanceof Interval && value;
  return own ? qualifierOf(own) : decodeQualifier(kind, qualifier);
}

/** Fills a box with a value that has the qualifier that the box asks for. */
export function fillQualified<T extends Datetime | Interval>(
  kind: Kind,
  box: QualifiedRef<T | null> | null,
  make: (qualifier: Qualifier) => T | null,
): void {
  const qualifier = presetQualifier(kind, box);
  if (!box || !qualifier) throw sqlError('INVALID_QUALIFIER');
  box.value = make(qualifier);
  // As in C, a NULL keeps its qualifier for the next call.
  box.qualifier = qualifierCode(qualifier);
}
