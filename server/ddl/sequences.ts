import { followName } from '../binder/relations';
import type { Sequence } from '../catalog/relations';
import { sqlError } from '../errors/sql-errors';
import type { SequenceOptions, SequenceStatement } from '../syntax/ast/table-statements';
import { claimName, localDatabase, newOwner, requireControl, save, type Context } from './definition-context';

type Settings = Pick<Sequence, 'start' | 'increment' | 'min' | 'max' | 'cycle'>;

const LIMIT = 2n ** 63n - 1n;

function settle(options: SequenceOptions, old?: Settings): Settings {
  const increment = options.increment ?? old?.increment ?? 1n;
  if (increment === 0n) throw sqlError('INCREMENT_IS_ZERO');
  const min = (options.min === undefined ? old?.min : options.min) ?? (increment > 0n ? 1n : -LIMIT);
  const max = (options.max === undefined ? old?.max : options.max) ?? (increment > 0n ? LIMIT : -1n);
  const start = options.start ?? old?.start ?? (increment > 0n ? min : max);
  if ([increment, min, max, start].some((value) => value > LIMIT || value < -LIMIT))
    throw sqlError('SEQUENCE_OPTION_OUT_OF_RANGE');
  if (max < min) throw sqlError('MAXVALUE_BELOW_MINVALUE');
  if (options.start !== undefined && (start < min || start > max))
    throw sqlError(old ? 'RESTART_OUT_OF_RANGE' : 'START_OUT_OF_RANGE');
  return { start, increment, min, max, cycle: options.cycle ?? old?.cycle ?? false };
}

export function createSequence(context: Context, { name, ifNotExists, options }: SequenceStatement): void {
  if (!claimName(context, name, ifNotExists, 'SEQUENCE_EXISTS')) return;
  const { database } = context.binder;
  const settings = settle(options);
  save(context, {
    database,
    relation: {
      kind: 'sequence',
      id: database.nextId('table'),
      name: name.name,
      owner: newOwner(context, name),
      ...settings,
    },
  });
}

export function alterSequence(context: Context, { name, options }: SequenceStatement): void {
  const database = localDatabase(context, name);
  const found = followName(context.binder, name);
  const old = found?.database === database ? found.relation : undefined;
  if (old?.kind !== 'sequence') throw sqlError('SEQUENCE_NOT_FOUND', { names: name.name, at: name.at });
  requireControl(context, old.owner, 'NOT_TABLE_OWNER');
  const settings = settle(options, old);
  save(context, { database, relation: { ...old, ...settings } });

  const next = database.sequences.get(old.id);
  if (next === undefined) return;
  const restart = options.start ?? next - old.increment + settings.increment;
  database.restartSequence(old.id, restart, context.binder.transaction);
}
