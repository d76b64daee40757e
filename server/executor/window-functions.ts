import { sqlError } from '../errors/sql-errors';
import type { Accumulator } from '../plan/query-plan';
import { SqlDecimal } from '../values/decimal';
import type { Row, Value } from '../values/value';

/** One partition's rows, in order. */
export interface Partition {
  /** The function's arguments for each row. */
  readonly args: readonly Row[];
  /** For each row, the first of the rows that sort with it and the one after the last. */
  readonly peers: readonly (readonly [number, number])[];
  /** Likewise for a row's frame. */
  readonly frame: (position: number) => readonly [number, number];
  readonly ignoreNulls: boolean;
}

type WindowFunction = (partition: Partition) => Value[];

/**
 * A frame that only grows, as a running total's does, carries on from the row before.
 *
 * @param resumable - False if taking a result may use the state up, as a FINAL function that frees it does.
 */
export function aggregateOverFrames(create: () => Accumulator, resumable: boolean): WindowFunction {
  return ({ args, frame }) => {
    let accumulator: Accumulator | undefined;
    let result: Value = null;
    let [from, to] = [0, 0];
    return args.map((_, position) => {
      const [start, end] = frame(position);
      if (accumulator && start === from && end === to) return result;
      if (!accumulator || !resumable || start !== from || end < to)
        [accumulator, from, to] = [create(), start, start];
      while (to < end) accumulator.add(args[to++][0]);
      return (result = accumulator.result());
    });
  };
}

/** The values that count, and for each position up to the end, how many of them come before it. */
function countedValues({ args, ignoreNulls }: Partition): { values: Value[]; before: number[] } {
  const values: Value[] = [];
  const before = [0];
  for (const [value] of args) {
    if (!ignoreNulls || value !== null) values.push(value);
    before.push(values.length);
  }
  return { values, before };
}

function neighbour(direction: 1 | -1): WindowFunction {
  return (partition) => {
    const { values, before } = countedValues(partition);
    return partition.args.map(([own, given, fallback], position) => {
      const offset = given as number | null;
      if (offset === null || offset < 0) throw sqlError('INVALID_LEAD_LAG_OFFSET');
      if (offset === 0) return own;
      const at = direction > 0 ? before[position + 1] + offset - 1 : before[position] - offset;
      return at >= 0 && at < values.length ? values[at] : fallback;
    });
  };
}

function frameValue(direction: 1 | -1): WindowFunction {
  return (partition) => {
    const { values, before } = countedValues(partition);
    return partition.args.map((_, position) => {
      const [start, end] = partition.frame(position).map((edge) => before[edge]);
      return start < end ? values[direction > 0 ? start : end - 1] : null;
    });
  };
}

const ntile: WindowFunction = ({ args }) =>
  args.map(([count], position) => {
    if (count === null || (count as number) < 1) throw sqlError('INVALID_NTILE_ARGUMENT');
    const size = Math.floor(args.length / (count as number));
    const larger = args.length % (count as number);
    const inLarger = larger * (size + 1);
    return (
      1 + Math.floor(position < inLarger ? position / (size + 1) : larger + (position - inLarger) / size)
    );
  });

const denseRank: WindowFunction = ({ peers }) => {
  let rank = 0;
  return peers.map(([first], position) => (first === position ? ++rank : rank));
};

/** The window functions that are not aggregates. */
export const WINDOW_FUNCTIONS: Readonly<Record<string, WindowFunction>> = {
  row_number: ({ args }) => args.map((_, position) => position + 1),
  rank: ({ peers }) => peers.map(([first]) => first + 1),
  dense_rank: denseRank,
  percent_rank: ({ peers }) =>
    peers.map(([first]) => new SqlDecimal(first).div(Math.max(peers.length - 1, 1))),
  cume_dist: ({ peers }) => peers.map(([, after]) => new SqlDecimal(after).div(peers.length)),
  ntile,
  lag: neighbour(-1),
  lead: neighbour(1),
  first_value: frameValue(1),
  last_value: frameValue(-1),
};
