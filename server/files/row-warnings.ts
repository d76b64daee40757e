import type { Warning } from '../connection';

const GENERAL_WARNING = '01000';
/** A routine can word each of its warnings differently, and a long file must not fill memory with them. */
const MAX_KINDS = 100;
const FURTHER_KINDS = 'There were warnings of further kinds.';

/** The warnings about a file's rows: one of each kind, with the line on which it first arose. */
export class RowWarnings {
  private readonly kinds = new Map<string, { sqlstate: string; first: number; last: number; rows: number }>();

  constructor(private readonly path: string) {}

  add(message: string, line: number, sqlstate = GENERAL_WARNING): void {
    const { kinds } = this;
    const kind = kinds.size < MAX_KINDS || kinds.has(message) ? message : FURTHER_KINDS;
    const known = kinds.get(kind);
    if (!known) kinds.set(kind, { sqlstate, first: line, last: line, rows: 1 });
    else if (known.last !== line) Object.assign(known, { last: line, rows: known.rows + 1 });
  }

  /** Takes the warnings that a row's INSERT added to its session's, which had `earlier` before. */
  takeFrom(warnings: Warning[], earlier: number, line: number): void {
    if (warnings.length === earlier) return;
    for (const { sqlstate, message } of warnings.splice(earlier)) this.add(message, line, sqlstate);
  }

  list(): Warning[] {
    return [...this.kinds].map(([message, { sqlstate, first, rows }]) => ({
      sqlstate,
      message: `${message} First in ${this.path}, line ${first}${rows > 1 ? `; ${rows} rows in all` : ''}.`,
    }));
  }
}
