import { Resource } from '../../server/memory/resource';
import type { RoutineInstance } from '../../server/routines/routine-instance';
import { NamedMemory, type Holder, type NamedBlock } from './named-block';

export function describeLock({ name, pool }: NamedBlock): string {
  return `"${name}" (${pool.duration})`;
}

/** Reports a lock that is still held when its statement ends or its routine fails. The lock stays held. */
class Watch extends Resource {
  constructor(
    private readonly block: NamedBlock,
    private readonly holder: Holder,
    routine: RoutineInstance,
  ) {
    super(routine.pool('PER_STMT_EXEC'), 'a lock');
    routine.failureWatchers = [...(routine.failureWatchers ?? []), this.onFailure];
    this.instance = routine;
  }

  private readonly instance: RoutineInstance;
  private readonly onFailure = (): void => {
    this.report('raised an error');
    this.free('failure');
  };

  protected override dispose(): void {
    const { instance, ending } = this;
    instance.failureWatchers = instance.failureWatchers?.filter((watcher) => watcher !== this.onFailure);
    if (ending && 'expiredWhen' in ending) this.report('let its statement end');
  }

  private report(deed: string): void {
    const { routine, session } = this.holder;
    const message = `${routine}() ${deed} while it held the lock on ${describeLock(this.block)}.\nThe server never releases it. Call mi_unlock_memory() first, on every path.`;
    session.engine.findings.report({ kind: 'lock-held', routine, message });
  }
}

const watches = new WeakMap<Holder, Watch>();

/** Notes the order in which a session asks for locks, and reports one that is the reverse of another. */
export function checkOrder(block: NamedBlock, { routine, execution: { connection } }: RoutineInstance): void {
  const { held, orders } = NamedMemory.of(connection.engine);
  for (const earlier of held.filter(
    (each) => each !== block && each.holder?.session === connection && !each.ending,
  )) {
    const [first, second] = [describeLock(earlier), describeLock(block)];
    orders.set(`${first} ${second}`, routine.name);
    const rival = orders.get(`${second} ${first}`);
    if (rival === undefined) continue;
    const message = `${routine.name}() locks ${first} and then ${second}, but ${rival}() locks them the other way round.\nTwo sessions that do so at once wait for each other for ever. Keep to one order.`;
    connection.engine.findings.report({ kind: 'lock-order', routine: routine.name, message });
  }
}

export function takeLock(block: NamedBlock, routine: RoutineInstance): void {
  const session = routine.execution.connection;
  const memory = NamedMemory.of(session.engine);
  const holder = (block.holder = { session, routine: routine.routine.name });
  memory.held = [...memory.held.filter(({ ending }) => !ending), block];
  watches.set(holder, new Watch(block, holder, routine));
}

export function releaseLock(block: NamedBlock): void {
  const { holder } = block;
  if (!holder) return;
  const memory = NamedMemory.of(holder.session.engine);
  memory.held = memory.held.filter((each) => each !== block);
  block.holder = undefined;
  watches.get(holder)?.free('mi_unlock_memory');
  if (block.doomed) block.free('mi_named_free');
}
