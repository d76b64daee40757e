import { createServer, defineBlade, udr, type ServerOptions, type Session } from 'datablade-sdk';
import { mi_open, type MI_CONNECTION, type MI_FPARAM } from 'datablade-sdk/mi';
import { failure } from '../support';

type Body<T> = (conn: MI_CONNECTION, fparam: MI_FPARAM) => T;

/** A server on which any code can be run as the body of a routine, with a connection open. */
export function routineHost(script = '', options: ServerOptions = {}) {
  let body: Body<unknown>;
  let result: unknown;
  const probe = udr('probe', { params: [], returns: 'integer' }, (fparam) => {
    result = body(mi_open(null, null, null)!, fparam);
    return 0;
  });
  const blades = [...(options.blades ?? []), defineBlade({ name: 'probe', routines: [probe] })];
  const server = createServer({ ...options, blades });
  const db = server.connect();
  db.exec(script);
  const run = <T>(work: Body<T>, session: Session = db): T => {
    body = work;
    session.call('probe');
    return result as T;
  };
  return { server, db, run };
}

/** What some code returns when it runs as a routine on a new server. */
export function inRoutine<T>(work: Body<T>, script = '', options: ServerOptions = {}): T {
  return routineHost(script, options).run(work);
}

/** The error that a routine with this body fails with. */
export function failureInRoutine(work: Body<unknown>, script = '', options: ServerOptions = {}) {
  const { run } = routineHost(script, options);
  return failure(() => run(work));
}
