import type { Connection } from '../../server/connection';
import { MemoryPool } from '../../server/memory/memory-pool';
import { runAs } from '../../server/routines/call-site';
import { RoutineInstance } from '../../server/routines/routine-instance';
import type { SessionObserver, TransactionEnd } from '../../server/session-observer';
import type { Execution } from '../../server/statements/execution';
import { runInternal } from '../../server/statements/internal';
import { MI_TRANSITION_DESC, type MI_CALLBACK_HANDLE, type MI_EVENT_TYPE } from './callback';
import * as events from './constants';
import { notify } from './exceptions';
import { listeners, runCallback } from './running';

/** The statement that a routine was called from. An expression of SPL is not one. */
function statementOf(execution: Execution): Execution {
  return execution.statement.node.kind === 'internal' && execution.parent
    ? statementOf(execution.parent)
    : execution;
}

/** Fires the callbacks that routines have registered for one session's turning points. Each fires once. */
export class Transitions implements SessionObserver {
  readonly callbacks = new Set<MI_CALLBACK_HANDLE>();
  /** A registration is the session's, so it is no memory of the routine that made it. */
  readonly pool = new MemoryPool('PER_SESSION');
  private endedWithCallback = false;

  private constructor(private readonly session: Connection) {}

  static of(session: Connection): Transitions {
    return (session.observer ??= new Transitions(session)) as Transitions;
  }

  statementEnding(execution: Execution, succeeded: boolean): void {
    if (this.callbacks.size === 0) return;
    this.fire(events.MI_EVENT_END_STMT, succeeded, (maker) => statementOf(maker.execution) === execution);
    const isClientStatement = !execution.parent && execution.statement.node.kind !== 'internal';
    if (isClientStatement && this.session.transaction.explicit)
      this.fire(events.MI_EVENT_SAVEPOINT, succeeded);
  }

  transactionBegan(): void {
    notify({ session: this.session, transition: events.MI_BEGIN });
  }

  transactionEnding({ committed, worked }: TransactionEnd): void {
    if (this.callbacks.size === 0) return;
    this.endedWithCallback ||= listeners(this.callbacks, events.MI_EVENT_END_XACT).length > 0;
    this.fire(events.MI_EVENT_END_XACT, committed, (maker) => !maker.execution.held);
    if (worked) this.fire(events.MI_EVENT_COMMIT_ABORT, committed);
  }

  transactionEnded({ committed, explicit, worked }: TransactionEnd): void {
    if (explicit)
      notify({ session: this.session, transition: committed ? events.MI_NORMAL_END : events.MI_ABORT_END });
    const due = worked || this.endedWithCallback;
    this.endedWithCallback = false;
    if (due) this.fire(events.MI_EVENT_POST_XACT, committed);
  }

  sessionEnding(): void {
    try {
      this.fire(events.MI_EVENT_END_SESSION, true);
    } finally {
      this.pool.end('when its session ended');
    }
  }

  /** Each callback runs as a call of the routine that registered it, in a statement of its own. */
  private fire(
    event: MI_EVENT_TYPE,
    succeeded: boolean,
    isDue: (maker: RoutineInstance) => boolean = () => true,
  ): void {
    const type = succeeded ? events.MI_NORMAL_END : events.MI_ABORT_END;
    for (const callback of [...this.callbacks]) {
      const { maker, registration } = callback;
      if (registration.event !== event || callback.ending || !maker || !isDue(maker)) continue;
      const enabled = runAs(maker, () => listeners([callback], event).length > 0);
      callback.pool.remove(callback);
      callback.expire('when its event happened');
      if (!enabled) continue;
      runInternal(this.session, maker.database, () => ({ execution, command }) => {
        execution.runsCallback = true;
        const instance = new RoutineInstance(maker.target, execution, command);
        command.enlist(instance);
        runAs(instance, () =>
          runCallback(callback, event, undefined, (pool) => new MI_TRANSITION_DESC(type, pool)),
        );
      });
    }
  }
}
