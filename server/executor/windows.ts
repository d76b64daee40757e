import { noteRowKept } from '../memory/heap-watch';
import type { FrameEdge, WindowPlan } from '../plan/query-plan';
import type { Row, Value } from '../values/value';
import { compileAccumulator } from './accumulators';
import { compileSortOrder } from './comparator';
import type { Compilation, Stepper } from './compilation';
import { aggregateOverFrames, WINDOW_FUNCTIONS, type Partition } from './window-functions';

interface Item {
  readonly sample: readonly Row[];
  /** The inputs of each function. */
  readonly inputs: readonly Row[];
  readonly results: Value[];
}

/** The first row of a frame, or the one after its last. */
type EdgeFinder = (rows: readonly Row[], position: number, peers: readonly [number, number]) => number;

/** Cuts sorted rows into runs that compare equal, as a start and an end for each. */
function runs(rows: readonly Row[], compare: (a: Row, b: Row) => number): [number, number][] {
  const found: [number, number][] = [];
  for (let start = 0, end = 1; start < rows.length; start = end++) {
    while (end < rows.length && compare(rows[start], rows[end]) === 0) end++;
    found.push([start, end]);
  }
  return found;
}

function compileEdge(compilation: Compilation, plan: WindowPlan, edge: FrameEdge, side: 0 | 1): EdgeFinder {
  switch (edge.kind) {
    case 'unbounded':
      return (rows) => side * rows.length;
    case 'peers':
      return (_rows, _position, peers) => peers[side];
    case 'rows':
      return (rows, position) => Math.min(Math.max(position + edge.offset + side, 0), rows.length);
    case 'range': {
      const compare = compileSortOrder(compilation, [{ ...plan.orderBy[0], index: 0, order: edge.order }]);
      return (rows, position) => {
        const limit = [rows[position][edge.edge]];
        let [low, high] = [0, rows.length];
        while (low < high) {
          const middle = (low + high) >>> 1;
          if (Math.sign(compare([rows[middle][edge.key]], limit)) < side) low = middle + 1;
          else high = middle;
        }
        return low;
      };
    }
  }
}

/** Makes what fills in one function's results. It leaves the items in that function's order. */
function compileWindow(compilation: Compilation, plan: WindowPlan, which: number): (items: Item[]) => void {
  const byPartition = compileSortOrder(compilation, plan.partitionBy);
  const byOrder = compileSortOrder(compilation, plan.orderBy);
  const start = compileEdge(compilation, plan, plan.start, 0);
  const end = compileEdge(compilation, plan, plan.end, 1);
  const method = plan.aggregate?.method;
  const resumable = method?.kind !== 'fold' || !method.spendsState;
  const compute = plan.aggregate
    ? aggregateOverFrames(compileAccumulator(compilation, plan.aggregate), resumable)
    : WINDOW_FUNCTIONS[plan.name];

  const partitionOf = (rows: readonly Row[]): Partition => {
    const peers = runs(rows, byOrder).flatMap((run) =>
      new Array<[number, number]>(run[1] - run[0]).fill(run),
    );
    return {
      args: rows.map((row) => {
        noteRowKept();
        return row.slice(plan.firstArgument);
      }),
      peers,
      frame: (position) => [start(rows, position, peers[position]), end(rows, position, peers[position])],
      ignoreNulls: plan.ignoreNulls,
    };
  };

  return (items) => {
    items.sort(
      (a, b) => byPartition(a.inputs[which], b.inputs[which]) || byOrder(a.inputs[which], b.inputs[which]),
    );
    const rows = items.map(({ inputs }) => inputs[which]);
    for (const [first, after] of runs(rows, byPartition)) {
      compute(partitionOf(rows.slice(first, after))).forEach(
        (value, i) => (items[first + i].results[which] = value),
      );
    }
  };
}

/** Steps through a source's rows again, with the values of window functions in a slot of their own. */
export function compileWindows(
  compilation: Compilation,
  input: Stepper,
  slots: readonly number[],
  { slot, functions }: { readonly slot: number; readonly functions: readonly WindowPlan[] },
): Stepper {
  const { rows } = compilation;
  const inputs = functions.map((plan) => compilation.row(plan.inputs));
  const windows = functions.map((plan, which) => compileWindow(compilation, plan, which));

  const collect = (): Item[] => {
    const items: Item[] = [];
    for (input.open(); input.next();) {
      noteRowKept();
      items.push({
        sample: slots.map((each) => rows[each]),
        inputs: inputs.map((row) => row()),
        results: [],
      });
    }
    for (const fill of windows) fill(items);
    return items.reverse();
  };

  let waiting: Item[] | undefined;
  return {
    open: () => (waiting = undefined),
    next: () => {
      const item = (waiting ??= collect()).pop();
      if (!item) return false;
      slots.forEach((each, i) => (rows[each] = item.sample[i]));
      rows[slot] = item.results;
      return true;
    },
  };
}
