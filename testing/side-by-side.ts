import { CLIENT } from '../sdk/caller';
import { describeValue } from '../sdk/describe-value';
import type { Library } from '../sdk/libraries';
import { createServer, type Server, type Snapshot } from '../sdk/server';
import type { ServerOptions } from '../sdk/server-options';
import type { Session } from '../sdk/session';
import type { SqlValue } from '../sdk/sql-values';
import { arrayReader, drain } from '../sdk/statement';
import type { Warning } from '../server/connection';
import { CODES } from '../server/errors/messages';
import type { SqlError } from '../server/errors/sql-error';
import { isCatchable } from '../server/errors/sql-errors';
import { NotEmulatedError } from '../server/errors/not-emulated-error';
import { errorText, outcomeOf, requireSynchronous, type Outcome } from './sql-error';
import { rowText, sqlText } from './sql-text';
import { fail } from './verdict';

/**
 * A blade and its port. Any other option of `createServer`, but for `dataDir`, applies to both.
 *
 * @group Porting
 */
export interface SideBySideOptions extends Omit<ServerOptions, 'dataDir'> {
  /** The registration script and any tables, as SQL or as a function. It runs on both. */
  readonly setup: string | ((db: Session) => unknown);
  /** The `libraries` of the blade as it is. */
  readonly original: Readonly<Record<string, Library>>;
  /** The `libraries` of its port. */
  readonly port: Readonly<Record<string, Library>>;
}

/**
 * Something to do on both sides: a routine's name and its arguments, one SQL statement, or a function whose result is
 * compared.
 *
 * @group Porting
 */
export type Step = readonly [routine: string, ...args: SqlValue[]] | string | ((db: Session) => unknown);

/**
 * Where a port first behaved unlike its original.
 *
 * @group Porting
 */
export interface Difference {
  /** The position of the step, counted from 0. */
  readonly step: number;
  /** What differed. It is `error` if either side failed. */
  readonly kind: 'value' | 'error' | 'warnings';
  /** The original's value, `SqlError` or warnings. */
  readonly original: unknown;
  /** The port's. */
  readonly port: unknown;
  /** All of this, for a person. */
  readonly message: string;
}

interface Side {
  readonly server: Server;
  readonly db: Session;
  readonly clean: Snapshot;
}

type Observation = Outcome & { readonly warnings: readonly Warning[] };

/** Bad syntax, and a table, column, routine, library or symbol that is not there. */
const MISTAKES = [
  CODES.SYNTAX_ERROR,
  CODES.TABLE_NOT_FOUND,
  CODES.COLUMN_NOT_FOUND,
  CODES.ROUTINE_NOT_RESOLVED,
  CODES.LIBRARY_LOAD_FAILED,
  CODES.SYMBOL_LOAD_FAILED,
];

function start(options: ServerOptions, setup: SideBySideOptions['setup']): Side {
  const server = createServer(options);
  try {
    const db = server.connect();
    if (typeof setup === 'string') db.exec(setup);
    else requireSynchronous(setup(db), 'The set-up');
    return { server, db, clean: server.snapshot() };
  } catch (error) {
    server.close();
    throw error;
  }
}

function perform(db: Session, step: Step): unknown {
  if (typeof step === 'function') return requireSynchronous(step(db), 'A step');
  if (Array.isArray(step)) return db.call(...(step as [string, ...SqlValue[]]));
  if (typeof step !== 'string')
    throw new TypeError(
      `A step is ['routine', ...args], a SQL statement or a function, unlike ${describeValue(step)}.`,
    );
  const { connection } = db;
  const execution = connection.prepareParsed(connection.parse(step), CLIENT.options).executeOnce();
  return execution.columns ? execution.rest().map(arrayReader(execution)) : drain(execution);
}

function observe({ db }: Side, step: Step): Observation {
  return { ...outcomeOf(() => perform(db, step)), warnings: db.warnings };
}

function stepText(step: Step): string {
  if (typeof step === 'object') return `${step[0]}${rowText(step.slice(1))}`;
  return String(step).replace(/\s+/g, ' ');
}

/** Only what a real server would say counts. A fault is a bug even if both sides have it. */
function sameError(a: SqlError | undefined, b: SqlError | undefined): boolean {
  const fields = ['sqlcode', 'sqlstate', 'isamCode', 'text'] as const;
  return isCatchable(a) && isCatchable(b) && fields.every((field) => a[field] === b[field]);
}

function outcomeText({ value, error }: Outcome): string {
  return error ? errorText(error) : value === undefined ? 'no value' : sqlText(value);
}

function warningsText(warnings: readonly Warning[]): string {
  return warnings.map(({ sqlstate, message }) => `${sqlstate} ${sqlText(message)}`).join(', ') || 'none';
}

function contrast(heading: string, original: string, port: string): string {
  return `${heading}\nOriginal: ${original}\nPort:     ${port}`;
}

/** Of two long results, only the first rows that differ are worth reading. */
function valuesContrast(a: Outcome, b: Outcome): string {
  const [x, y] = [a.value, b.value];
  if (!Array.isArray(x) || !Array.isArray(y))
    return contrast('The values differ.', outcomeText(a), outcomeText(b));
  const at = x.findIndex((row, i) => i >= y.length || sqlText(row) !== sqlText(y[i]));
  const position = at < 0 ? x.length : at;
  const textOf = (rows: unknown[]): string => (position < rows.length ? rowText(rows[position]) : 'no more');
  return contrast(`The values differ at row ${position + 1}.`, textOf(x), textOf(y));
}

function differenceOf(a: Observation, b: Observation): Omit<Difference, 'step'> | undefined {
  if (a.error || b.error) {
    if (!sameError(a.error, b.error)) {
      const message = contrast('They do not fail alike.', outcomeText(a), outcomeText(b));
      return { kind: 'error', original: a.error ?? a.value, port: b.error ?? b.value, message };
    }
  } else if (sqlText(a.value) !== sqlText(b.value)) {
    return { kind: 'value', original: a.value, port: b.value, message: valuesContrast(a, b) };
  }
  const [x, y] = [warningsText(a.warnings), warningsText(b.warnings)];
  if (x === y) return undefined;
  return {
    kind: 'warnings',
    original: a.warnings,
    port: b.warnings,
    message: contrast('The warnings differ.', x, y),
  };
}

/** Two sides that agree only because neither could run the step have shown nothing. */
function isMistake(error: SqlError | undefined): error is SqlError {
  return (
    error instanceof NotEmulatedError || (error?.routines.length === 0 && MISTAKES.includes(error.sqlcode))
  );
}

/**
 * Two servers, one with a blade and one with its port. Every comparison starts from what the set-up left, so that a
 * property test can shrink its input.
 *
 * @group Porting
 */
export class SideBySide {
  readonly #sides: readonly [original: Side, port: Side];

  /** @internal */
  constructor({ setup, original, port, ...options }: SideBySideOptions) {
    if (typeof setup !== 'string' && typeof setup !== 'function')
      throw new TypeError('sideBySide needs a setup: a registration script, or a function.');
    if (![original, port].every((libraries) => typeof libraries === 'object' && libraries !== null))
      throw new TypeError("sideBySide needs an original and a port, each such as { 'util.bld': library }.");
    if ('dataDir' in options)
      throw new TypeError('sideBySide takes no dataDir: its two servers cannot share one.');
    const now = new Date();
    const startWith = (own: typeof port): Side =>
      start({ clock: () => now, ...options, libraries: { ...options.libraries, ...own } }, setup);
    this.#sides = [startWith(original), startWith(port)];
  }

  /** Runs the steps in order on both sides, until they differ. Two equal errors agree, and the next step runs. */
  firstDifference(...steps: readonly Step[]): Difference | undefined {
    for (const { server, clean } of this.#sides) server.restore(clean);
    for (const [position, step] of steps.entries()) {
      const [a, b] = this.#sides.map((side) => observe(side, step));
      if (isMistake(a.error) && isMistake(b.error)) throw a.error;
      const found = differenceOf(a, b);
      if (!found) continue;
      const which = steps.length > 1 ? `Step ${position + 1} of ${steps.length}: ` : '';
      return { ...found, step: position, message: `${which}${stepText(step)}\n${found.message}` };
    }
    return undefined;
  }

  /** Throws the message of the first difference, if there is one. */
  assertSame(...steps: readonly Step[]): void {
    const difference = this.firstDifference(...steps);
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it only marks a place in the stack
    if (difference) fail(difference.message, this.assertSame);
  }

  /** Closes both servers. */
  close(): void {
    for (const { server } of this.#sides) server.close();
  }
}

/**
 * Starts a blade and its port, to run the same calls on both.
 *
 * @example
 * ```ts
 * const blades = sideBySide({ setup, original: { 'util.bld': path }, port: { 'util.bld': { shout } } });
 * fc.assert(fc.property(fc.string(), (text) => blades.assertSame(['shout', text])));
 * ```
 * @group Porting
 */
export function sideBySide(options: SideBySideOptions): SideBySide {
  return new SideBySide(options);
}
