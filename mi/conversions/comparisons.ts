import { extend } from '../../server/values/current-time';
import type { Datetime } from '../../server/values/datetime';
import type { Interval } from '../../server/values/interval';
import { EVERY_FIELD, qualifierOf } from '../../server/values/qualifier';
import { currentLocale, requireRoutine } from '../core/context';
import { boxArgument, type Ref } from '../core/ref';
import { DECUNKNOWN } from '../numbers/decimal';
import { statusCall } from '../numbers/status-call';
import { datetimeArgument, intervalArgument } from '../temporal/values';

function compareDatetimes(a: Datetime, b: Datetime): number {
  if (qualifierOf(a).first === qualifierOf(b).first) return a.compare(b);
  return extend(a, EVERY_FIELD, currentLocale()).compare(extend(b, EVERY_FIELD, currentLocale()));
}

/**
 * Compares two DATETIME values, in a routine. Fields that one lacks are filled in as by EXTEND.
 *
 * @param result - Gets -1, 0 or 1, as `a` is before, the same as or after `b`; -2 if either is NULL.
 * @returns `MI_OK`, or -7520 if there is no box.
 * @group Conversions
 */
export function mi_datetime_compare(
  a: Datetime | null,
  b: Datetime | null,
  result: Ref<number> | null,
): number {
  return statusCall('mi_datetime_compare', () => {
    requireRoutine();
    const [left, right] = [datetimeArgument(a, 'a'), datetimeArgument(b, 'b')];
    boxArgument(result, 'result').value = left && right ? compareDatetimes(left, right) : DECUNKNOWN;
  });
}

/**
 * Compares two INTERVAL values, in a routine.
 *
 * @param result - Gets -1, 0 or 1, as `a` is less than, equal to or greater than `b`; -2 if either is NULL.
 * @returns `MI_OK`, -7520 if there is no box, or -1266 if one counts months and the other time.
 * @group Conversions
 */
export function mi_interval_compare(
  a: Interval | null,
  b: Interval | null,
  result: Ref<number> | null,
): number {
  return statusCall('mi_interval_compare', () => {
    requireRoutine();
    const [left, right] = [intervalArgument(a, 'a'), intervalArgument(b, 'b')];
    boxArgument(result, 'result').value = left && right ? left.compare(right) : DECUNKNOWN;
  });
}
