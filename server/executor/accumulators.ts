import type { Accumulator, AggregatePlan } from '../plan/query-plan';
import type { Value } from '../values/value';
import type { Compilation } from './compilation';
import { firstTimeTest } from './value-map';

type Method<Kind> = AggregatePlan['method'] & { readonly kind: Kind };

function compileExtreme(compilation: Compilation, { order, sign }: Method<'extreme'>): () => Accumulator {
  const { compare } = compilation.comparator(order);
  return () => {
    let best: Value = null;
    return {
      add: (value) => {
        if (best === null || sign * compare(value, best) > 0) best = value;
      },
      result: () => best,
    };
  };
}

function compileFold(compilation: Compilation, method: Method<'fold'>): () => Accumulator {
  const { rows } = compilation;
  const init = method.init && compilation.expression(method.init);
  const step = compilation.expression(method.step);
  const final = compilation.expression(method.final);
  return () => {
    let state = init?.();
    let count = 0;
    return {
      add: (value) => {
        rows[method.slot] = [state ?? null, value, ++count];
        state = state === undefined ? value : step();
      },
      result: () => {
        rows[method.slot] = [state ?? null, null, count];
        return final();
      },
    };
  };
}

function compileMethod(compilation: Compilation, method: AggregatePlan['method']): () => Accumulator {
  if (method.kind === 'native') return method.create;
  return method.kind === 'extreme' ? compileExtreme(compilation, method) : compileFold(compilation, method);
}

/** Makes an aggregate's accumulators, one for each group. They skip NULLs, and repeats under DISTINCT. */
export function compileAccumulator(compilation: Compilation, plan: AggregatePlan): () => Accumulator {
  const create = compileMethod(compilation, plan.method);
  const distinct = plan.distinct && compilation.comparator(plan.distinct);
  return () => {
    const inner = create();
    const isNew = distinct && firstTimeTest(distinct);
    return {
      add: (value) => {
        if ((value !== null || plan.handlesNulls) && (!isNew || isNew(value))) inner.add(value);
      },
      result: () => inner.result(),
    };
  };
}
