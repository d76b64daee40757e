import { sqlError } from '../errors/sql-errors';
import { calendarDay, dayNumber, FIRST_DAY, LAST_DAY, shiftMonths, weekdayOf } from '../values/calendar';
import type { Moment } from '../values/datetime';
import { FIELD_SIZE, TICKS_PER_DAY } from '../values/qualifier';

/** Gives the start of the unit that a moment is in, or with `nearest` that of the next if it is closer. */
type Rounding = (moment: Moment, nearest: boolean) => Moment;

const WEDNESDAY = 3;

function toTicks(size: number): Rounding {
  return ({ days, ticks }, nearest) => {
    const rounded = (nearest ? Math.round(ticks / size) : Math.floor(ticks / size)) * size;
    return rounded === TICKS_PER_DAY ? { days: days + 1, ticks: 0 } : { days, ticks: rounded };
  };
}

const UNITS = new Map<string, Rounding>(
  Object.entries({
    YEAR: ({ days }, nearest) => {
      const { year, month } = calendarDay(days);
      return { days: dayNumber(nearest && month > 6 ? year + 1 : year, 1, 1), ticks: 0 };
    },
    MONTH: ({ days }, nearest) => {
      const date = calendarDay(days);
      const { year, month } = shiftMonths(date, nearest && date.day > 15 ? 1 : 0);
      return { days: dayNumber(year, month, 1), ticks: 0 };
    },
    // DAY means the week, which starts on Sunday.
    DAY: ({ days }, nearest) => {
      const weekday = weekdayOf(days);
      return { days: days - weekday + (nearest && weekday >= WEDNESDAY ? 7 : 0), ticks: 0 };
    },
    DD: toTicks(FIELD_SIZE.day),
    HH: toTicks(FIELD_SIZE.hour),
    MI: toTicks(FIELD_SIZE.minute),
  } satisfies Record<string, Rounding>),
);

/** ROUND if `nearest`, and otherwise TRUNC. */
export function roundMoment(moment: Moment, unit: string, nearest: boolean): Moment {
  const rounding = UNITS.get(unit.trim().toUpperCase());
  if (!rounding)
    throw sqlError('INPUT_DOES_NOT_MATCH_FORMAT', {
      detail: `'${unit}' is not one of ${[...UNITS.keys()].join(', ')}.`,
    });
  const rounded = rounding(moment, nearest);
  if (rounded.days >= FIRST_DAY && rounded.days <= LAST_DAY) return rounded;
  throw sqlError('DATETIME_OUT_OF_RANGE', { detail: 'The result is outside the years 1 to 9999.' });
}
