import { hostname } from 'node:os';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import { constant, strict, type Expr } from '../plan/expr';
import type { Execution } from '../statements/execution';
import { BIGINT, BOOLEAN, DATE, INT8, INTEGER, type Qualifier, type SqlType } from '../types/sql-type';
import { dateAt, datetimeAt } from '../values/current-time';
import type { Value } from '../values/value';
import type { Binder } from './binder';

type Reading = readonly [type: SqlType, read: (execution: Execution) => Value];

const NAME: SqlType = { kind: 'varchar', length: 32 };
const LONG_NAME: SqlType = { kind: 'varchar', length: 128 };

function yearTo(last: 'second' | 'fraction', scale: number): Qualifier {
  return { first: 'year', last, precision: 4, scale };
}

export const CURRENT_QUALIFIER: Qualifier = yearTo('fraction', 3);

/** A value that comes from the running statement or its session. */
export function fromSession(name: string, type: SqlType, read: Reading[1], varies = false): Expr {
  return {
    kind: 'context',
    name,
    type,
    args: [],
    varies,
    make: (compilation) => () => read(compilation.execution),
  };
}

function clockReading(qualifier: Qualifier): Reading {
  return [
    { kind: 'datetime', qualifier },
    (run) => datetimeAt(run.now, qualifier, run.connection.engine.locale),
  ];
}

export function currentTime(qualifier: Qualifier): Expr {
  return fromSession('current', ...clockReading(qualifier));
}

const USER: Reading = [NAME, (run) => run.connection.user];
const SERVER: Reading = [LONG_NAME, (run) => run.connection.engine.options.name];

const WORDS: ReadonlyMap<string, Reading> = new Map<string, Reading>([
  ['user', USER],
  ['current_user', USER],
  ['current_role', [NAME, (run) => run.connection.role ?? null]],
  ['default_role', [NAME, (run) => run.connection.defaultRole() ?? null]],
  ['dbservername', SERVER],
  ['sitename', SERVER],
  ['today', [DATE, (run) => dateAt(run.now, run.connection.engine.locale)]],
  ['current', clockReading(CURRENT_QUALIFIER)],
  ['sysdate', clockReading(yearTo('fraction', 5))],
  ['true', [BOOLEAN, () => true]],
  ['false', [BOOLEAN, () => false]],
]);

const ROUTINE_WORDS: ReadonlyMap<string, Reading> = new Map<string, Reading>([
  ['sqlcode', [INTEGER, (run) => run.variables?.sqlcode ?? 0]],
  ['inserting', [BOOLEAN, (run) => run.variables?.event === 'insert']],
  ['updating', [BOOLEAN, (run) => run.variables?.event === 'update']],
  ['deleting', [BOOLEAN, (run) => run.variables?.event === 'delete']],
  ['selecting', [BOOLEAN, () => false]],
]);

/** A word such as USER or TODAY. */
export function sessionValue(binder: Binder, word: string): Expr | undefined {
  const reading = WORDS.get(word) ?? (binder.setting.variables && ROUTINE_WORDS.get(word));
  return reading && fromSession(word, ...reading);
}

const DBINFO: ReadonlyMap<string, Reading> = new Map<string, Reading>([
  ['sqlca.sqlerrd1', [INTEGER, (run) => run.connection.last.serial]],
  ['sqlca.sqlerrd2', [INTEGER, (run) => run.connection.last.rowCount]],
  ['serial8', [INT8, (run) => run.connection.last.serial8]],
  ['bigserial', [BIGINT, (run) => run.connection.last.bigserial]],
  ['sessionid', [INTEGER, (run) => run.connection.id]],
  ['dbname', [LONG_NAME, (run) => run.connection.database?.name ?? null]],
  ['dbhostname', [LONG_NAME, () => hostname()]],
  ['utc_current', [INTEGER, (run) => Math.floor(run.now.getTime() / 1000)]],
  [
    'get_tz',
    [
      LONG_NAME,
      (run) => run.connection.engine.options.env.TZ ?? Intl.DateTimeFormat().resolvedOptions().timeZone,
    ],
  ],
]);

/** The release whose behaviour this server follows. */
const VERSION: ReadonlyMap<Value | undefined, string> = new Map([
  ['server-type', 'IBM Informix Dynamic Server'],
  ['major', '14'],
  ['minor', '10'],
  ['os', 'F'],
  ['level', 'C1'],
  ['full', 'IBM Informix Dynamic Server Version 14.10.FC1'],
]);

export function bindDbinfo(binder: Binder, [first, second]: readonly (Expr | undefined)[]): Expr {
  if (first?.kind !== 'constant' || typeof first.value !== 'string') throw sqlError('DBINFO_NEEDS_CONSTANT');
  const option = first.value.toLowerCase();
  const reading = DBINFO.get(option);
  if (reading && !second) return fromSession(`dbinfo ${option}`, ...reading);
  const version = option === 'version' && second?.kind === 'constant' && VERSION.get(second.value);
  if (version) return constant(LONG_NAME, version);
  if (option === 'utc_to_datetime' && second) {
    const qualifier = yearTo('second', 0);
    const convert = (seconds: number): Value =>
      datetimeAt(new Date(seconds * 1000), qualifier, binder.locale);
    return strict(option, { kind: 'datetime', qualifier }, [binder.convert(second, INTEGER)], convert);
  }
  if (option === 'dbspace' || option === 'cdrsession') throw new NotEmulatedError(`DBINFO('${option}')`);
  throw sqlError('UNKNOWN_DBINFO_OPTION', first.value);
}
