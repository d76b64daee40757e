import { isLoan } from '../../server/memory/origin';
import { currentRoutine } from '../../server/routines/call-site';
import { call } from '../core/context';
import type { Tracked } from '../core/faults';

/** Notes a release of something that the routine was lent and did not make. A real server usually survives that. */
export function checkOwnership({ origin }: Tracked): void {
  const instance = currentRoutine();
  if (!instance || !isLoan(origin)) return;
  const routine = instance.routine.name;
  instance.execution.connection.engine.findings.report({
    kind: 'not-owned',
    routine,
    message: `${routine}() gave ${call.name}() something that is not its own to free.\nIt was made by ${origin.lender}. Leave it for its owner to release.`,
  });
}
