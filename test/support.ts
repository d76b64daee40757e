import { createServer, defineBlade, SqlError, type RoutineDefinition, type Session } from 'datablade-sdk';

/** A session on a new server, after a set-up script. */
export function connect(script = '', options: Parameters<typeof createServer>[0] = {}): Session {
  const db = createServer(options).connect();
  db.exec(script);
  return db;
}

/** A session on a new server that has these routines. */
export function connectWith(...routines: RoutineDefinition[]): Session {
  return connect('', { blades: [defineBlade({ name: 'test', routines })] });
}

/** The SqlError that an action throws. */
export function failure<T extends SqlError = SqlError>(action: () => unknown): T {
  try {
    action();
  } catch (error) {
    if (error instanceof SqlError) return error as T;
    throw error;
  }
  throw new Error('Expected a SqlError, and nothing was thrown.');
}

/** The error number that a script fails with. */
export function codeOf(db: Session, script: string): number {
  return failure(() => db.exec(script)).sqlcode;
}
