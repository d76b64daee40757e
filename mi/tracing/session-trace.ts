import { closeSync, constants, openSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Database } from '../../server/catalog/database';
import type { Connection } from '../../server/connection';
import type { SqlError } from '../../server/errors/sql-error';
import { sqlError } from '../../server/errors/sql-errors';
import type { RoutineInstance } from '../../server/routines/routine-instance';
import { currentFields } from '../../server/values/current-time';
import { requireRoutine } from '../core/context';
import { errnoOf } from '../files/errno';
import { resolvePath } from '../files/paths';

const BUILT_IN_CLASS = '__myErrors__';
const APPEND = constants.O_WRONLY | constants.O_CREAT | constants.O_APPEND;
const MAX_LEVEL = 0x7fffffff;

function append(path: string, flags: number, bytes: Uint8Array): void {
  const descriptor = openSync(path, flags);
  try {
    writeFileSync(descriptor, bytes);
  } finally {
    closeSync(descriptor);
  }
}

/** A unit test that has levels of its own, and takes the messages in place of the default file. */
export interface TraceObserver {
  readonly levels: ReadonlyMap<string, number>;
  write(message: string): void;
}

/** A session's trace levels, and the file that its messages go to. */
export class SessionTrace {
  observer: TraceObserver | undefined;
  /** Each class is here twice: by its name, and by the text of its id. */
  private readonly levels = new Map<string, number>();
  private file: string | undefined;
  private announced = false;

  constructor(readonly session: Connection) {}

  level(traceClass: string): number {
    return this.levels.get(traceClass) ?? this.observer?.levels.get(traceClass) ?? 0;
  }

  /** Takes `class level` pairs. Unless all are good, it changes nothing. */
  setLevels(pairs: string, database: Database): boolean {
    const words = pairs.trim().split(/\s+/);
    const classes = this.classesOf(database);
    const changes: [string, number][] = [];
    for (let i = 0; i < words.length; i += 2) {
      const [given, level = ''] = words.slice(i);
      const names = classes.find((each) => each.includes(given));
      if (!names || !/^\d+$/.test(level) || Number(level) > MAX_LEVEL) return false;
      for (const name of names) changes.push([name, Number(level)]);
    }
    for (const [name, level] of changes) this.levels.set(name, level);
    return true;
  }

  /** Throws the system's error, and keeps the old file, if the new one cannot be written. */
  setFile(given: string | null): void {
    const path = resolvePath(given);
    append(path, APPEND, new Uint8Array());
    if (path !== this.file) this.announced = false;
    this.file = path;
  }

  /** The file is opened for each message, so that one that has been removed comes back. */
  write(message: string): void {
    this.observer?.write(message);
    if (this.observer && !this.file) return;
    const { id, engine } = this.session;
    const [year, month, day, ...time] = currentFields(engine.locale).map((n) => String(n).padStart(2, '0'));
    const heading = `\n${'='.repeat(60)}\n\nTracing session: ${id} on ${month}/${day}/${year}\n\n`;
    const text = `${this.announced ? '' : heading}${time.slice(0, 3).join(':')}  ${message}\n`;
    const path = this.file ?? join(tmpdir(), `${id}.trc`);
    // Anyone can guess the default name, and plant a link there.
    const flags = this.file ? APPEND : APPEND | constants.O_NOFOLLOW;
    try {
      append(path, flags, engine.locale.codeSet.encode(text));
    } catch (error) {
      throw sqlError('CANNOT_OPEN_TRACE_FILE', { names: path, isam: -errnoOf(error) });
    }
    this.announced = true;
  }

  /** The names that each class goes by. */
  private classesOf(database: Database): string[][] {
    const table = database.relation('systraceclasses', this.session.transaction);
    const rows = table?.kind === 'table' ? [...database.store(table).heap.rows()] : [];
    const own = rows.map(([name, id]) => [((name as string | null) ?? '').trimEnd(), `${id as number}`]);
    return [...own, [BUILT_IN_CLASS]];
  }
}

const TRACES = new WeakMap<Connection, SessionTrace>();

/** Records an error that is ending a routine, if the session traces the built-in class. */
export function traceError({ routine, execution }: RoutineInstance, { text }: SqlError): void {
  const trace = TRACES.get(execution.connection);
  if (!trace?.level(BUILT_IN_CLASS)) return;
  try {
    for (const line of [`in Routine (${routine.name})`, text, 'Routine aborted'])
      trace.write(`ERROR: ${line}`);
  } catch {
    // The routine's own error is the one to report.
  }
}

export function currentTrace(): SessionTrace {
  return traceOf(requireRoutine().execution.connection);
}

export function traceOf(session: Connection): SessionTrace {
  let trace = TRACES.get(session);
  if (!trace) TRACES.set(session, (trace = new SessionTrace(session)));
  return trace;
}
