import type { Accumulator, Grouping } from '../plan/query-plan';
import type { Row } from '../values/value';
import { compileAccumulator } from './accumulators';
import { compileRowComparator } from './comparator';
import type { Compilation, Stepper } from './compilation';
import { valueMap } from './value-map';

interface Group {
  readonly key: Row;
  /** The group's first row, from which a subquery reads the grouped columns. */
  readonly sample: readonly Row[];
  readonly accumulators: readonly Accumulator[];
}

/** Steps through the groups of a source's rows. */
export function compileGrouping(
  compilation: Compilation,
  input: Stepper,
  slots: readonly number[],
  grouping: Grouping,
): Stepper {
  const { rows } = compilation;
  const keyOf = compilation.probe(grouping.keys);
  const comparator = compileRowComparator(compilation, grouping.orders);
  const values = grouping.aggregates.map(({ argument }) => compilation.expression(argument));
  const factories = grouping.aggregates.map((aggregate) => compileAccumulator(compilation, aggregate));
  const having = grouping.having && compilation.expression(grouping.having);
  const newGroup = (key: Row): Group => ({
    key,
    sample: slots.map((slot) => rows[slot]),
    accumulators: factories.map((create) => create()),
  });

  const collect = (): Group[] => {
    const whole = grouping.keys.length === 0 ? newGroup([]) : undefined;
    const groups = whole ? [whole] : [];
    const byKey = valueMap<Group>(comparator);
    for (input.open(); input.next();) {
      let group = whole;
      if (!group) {
        const key = keyOf();
        group = byKey.get(key);
        if (!group) {
          groups.push((group = newGroup(key.slice())));
          byKey.add(group.key, group);
        }
      }
      for (let i = 0; i < values.length; i++) group.accumulators[i].add(values[i]());
    }
    return groups.reverse();
  };

  let waiting: Group[] | undefined;
  return {
    open: () => (waiting = undefined),
    next: () => {
      waiting ??= collect();
      for (let group = waiting.pop(); group; group = waiting.pop()) {
        for (let i = 0; i < slots.length; i++) rows[slots[i]] = group.sample[i];
        rows[grouping.slot] = [
          ...group.accumulators.map((accumulator) => accumulator.result()),
          ...group.key,
        ];
        if (!having || having() === true) return true;
      }
      return false;
    },
  };
}
