import { noteRowKept } from '../memory/heap-watch';
import type { Source } from '../plan/query-plan';
import type { Fetch } from '../statements/plan';
import { rowidOf } from '../storage/table-store';
import type { Row } from '../values/value';
import { compileRowComparator } from './comparator';
import type { Compilation, RowSource, Stepper } from './compilation';
import { compileFullJoin } from './full-join';
import { compileIndexSearch, compileRowidSearch, compileScan } from './table-access';
import { valueMap } from './value-map';
import { compileVirtualIndex } from './virtual-index-search';
import { compileVirtualTable } from './virtual-sources';

type Of<Kind extends Source['kind']> = Source & { readonly kind: Kind };

const NO_ROWS: readonly Row[] = [];

function fillSlot({ rows }: Compilation, slot: number, open: RowSource): Stepper {
  let fetch: Fetch;
  return {
    open: () => void (fetch = open()),
    next: () => {
      const row = fetch();
      if (row === undefined) return false;
      rows[slot] = row;
      return true;
    },
  };
}

function compileHash(compilation: Compilation, source: Of<'hash'>): Stepper {
  const { rows } = compilation;
  const { slot } = source;
  const { length } = compilation.readers;
  const input = compilation.source(source.input);
  const reader = compilation.readers.slice(length).find((each) => each.slot === slot);
  const buildKey = compilation.row(source.build);
  const probeKey = compilation.probe(source.probe);
  const comparator = compileRowComparator(compilation, source.orders);
  const table = compilation.once(() => {
    const buckets = valueMap<Row[]>(comparator);
    for (input.open(); input.next();) {
      const key = buildKey();
      if (key.includes(null)) continue;
      const bucket = buckets.get(key);
      noteRowKept();
      if (bucket) bucket.push(rows[slot]);
      else buckets.add(key, [rows[slot]]);
    }
    return buckets;
  });
  let matches = NO_ROWS;
  let position = 0;
  return {
    open: () => {
      matches = table().get(probeKey()) ?? NO_ROWS;
      position = 0;
    },
    next: () => {
      if (position === matches.length) return reader?.finish() ?? false;
      rows[slot] = matches[position++];
      if (reader?.locksCurrentRow) reader.returnTo(rowidOf(rows[slot]));
      return true;
    },
  };
}

function compileFilter(compilation: Compilation, source: Of<'filter'>): Stepper {
  const input = compilation.source(source.input);
  const condition = compilation.expression(source.condition);
  return {
    open: () => input.open(),
    next: () => {
      while (input.next()) if (condition() === true) return true;
      return false;
    },
  };
}

function compileLoops(inputs: readonly Stepper[]): Stepper {
  if (inputs.length === 1) return inputs[0];
  const innermost = inputs.length - 1;
  let level = -1;
  if (inputs.length === 0) return { open: () => void (level = 0), next: () => level-- === 0 };
  return {
    open: () => inputs[(level = 0)].open(),
    next: () => {
      while (level >= 0) {
        if (!inputs[level].next()) level--;
        else if (level === innermost) return true;
        else inputs[++level].open();
      }
      return false;
    },
  };
}

function compileOptional(compilation: Compilation, source: Of<'optional'>): Stepper {
  const { rows } = compilation;
  const input = compilation.source(source.input);
  const nulls = source.slots.map((slot) => compilation.nullRow(slot));
  let state: 'fresh' | 'matched' | 'done' = 'done';
  return {
    open: () => {
      input.open();
      state = 'fresh';
    },
    next: () => {
      if (state === 'done') return false;
      if (input.next()) {
        state = 'matched';
        return true;
      }
      const matched = state === 'matched';
      state = 'done';
      if (!matched) source.slots.forEach((slot, i) => (rows[slot] = nulls[i]));
      return !matched;
    },
  };
}

export function compileSource(compilation: Compilation, source: Source): Stepper {
  switch (source.kind) {
    case 'scan':
      return compileScan(compilation, source);
    case 'rowid':
      return compileRowidSearch(compilation, source);
    case 'index':
      return compileIndexSearch(compilation, source);
    case 'virtual-table':
      return compileVirtualTable(compilation, source);
    case 'virtual-index':
      return compileVirtualIndex(compilation, source);
    case 'rows':
      return fillSlot(compilation, source.slot, compilation.query(source.query));
    case 'hash':
      return compileHash(compilation, source);
    case 'filter':
      return compileFilter(compilation, source);
    case 'loops':
      return compileLoops(source.inputs.map((input) => compilation.source(input)));
    case 'optional':
      return compileOptional(compilation, source);
    case 'full':
      return compileFullJoin(compilation, source);
  }
}
