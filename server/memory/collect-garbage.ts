import type { Session } from 'node:inspector';

/** A session within the thread answers at once. This says whether the command succeeded. */
function send(session: Session, command: string): boolean {
  let succeeded = false;
  session.post(command, (error) => (succeeded = !error));
  return succeeded;
}

/** It opens no port. There is none under Node.js's permission model, or in a build without the inspector. */
function inspectorSession(): Session | undefined {
  try {
    const session = new (process.getBuiltinModule('node:inspector').Session)();
    session.connect();
    return session;
  } catch {
    return undefined;
  }
}

/**
 * Has V8 collect all of its garbage now, and says whether it could.
 *
 * `gc()` exists only under a flag, and the process's flags are the user's. The inspector's own `collectGarbage` waits
 * for the event loop. But V8 also collects before it hands over a heap sampling profile, and does so at once.
 */
export function collectGarbage(): boolean {
  if (globalThis.gc) {
    globalThis.gc();
    return true;
  }
  const session = inspectorSession();
  if (!session) return false;
  try {
    // It takes two collections. The first may only finish one that was under way, and keep what that had marked.
    const collect = (): boolean => send(session, 'HeapProfiler.getSamplingProfile');
    // This works only if the user is already sampling, as with --heap-prof, and that must not be stopped.
    if (collect()) return collect();
    return (
      send(session, 'HeapProfiler.startSampling') && collect() && send(session, 'HeapProfiler.stopSampling')
    );
  } finally {
    session.disconnect();
  }
}
