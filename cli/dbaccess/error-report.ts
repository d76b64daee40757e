import { CODES } from '../../server/errors/messages';
import type { Position, SqlError } from '../../server/errors/sql-error';
import { messageText } from '../../server/errors/sql-errors';
import { LIMITS } from '../../server/limits';
import type { Statement } from '../../server/syntax/ast/statements';
import { matchEnd } from '../../server/syntax/lexer';
import { positionAt } from '../../server/syntax/position';
import type { Span } from '../../server/syntax/token';

export interface FailedStatement {
  readonly script: string;
  readonly span: Span;
  /** Absent if the statement could not be parsed. */
  readonly node: Statement | undefined;
  readonly piped: boolean;
}

/** Refusals of the optimizer, which blames the character before a statement's last. */
const UNPLANNABLE: ReadonlySet<number> = new Set([CODES.NOT_IMPLEMENTED, CODES.TYPE_NOT_HASHABLE]);
const TABLE_NAME = /[\p{L}\p{M}\p{Nd}_$.:@'"]*/uy;

/** The errors whose own text leaves the cause to be guessed. */
const HINTED: ReadonlySet<number> = new Set([
  ...Object.values(LIMITS).map(({ code }) => CODES[code]),
  CODES.SYNTAX_ERROR,
  CODES.ILLEGAL_CHARACTER,
  CODES.UNMATCHED_QUOTE,
  CODES.SYSTEM_COMMAND_FAILED,
  CODES.ROUTINE_NOT_RESOLVED,
  CODES.CANNOT_OPEN_LOAD_FILE,
  CODES.LOAD_COUNT_MISMATCH,
  CODES.NOT_IMPLEMENTED,
  CODES.TYPE_NOT_FOUND,
  CODES.ROUTINE_AMBIGUOUS,
  CODES.ROUTINE_FAULT,
  CODES.LIBRARY_LOAD_FAILED,
  CODES.SYMBOL_LOAD_FAILED,
  CODES.CODE_SET_CONVERSION_FAILED,
]);

/** An illegal character and an unclosed quote, which an editor is more likely to have caused than the author. */
const OF_THE_FILE: ReadonlySet<number> = new Set([CODES.ILLEGAL_CHARACTER, CODES.UNMATCHED_QUOTE]);

function numbered(code: number, text: string): string {
  return `\n${String(Math.abs(code)).padStart(5)}: ${text}\n`;
}

export function errorLines({ sqlcode, sqlstate, isamCode, text }: SqlError): string {
  const first = sqlcode === CODES.ROUTINE_ERROR ? `\n(${sqlstate}) - ${text}\n` : numbered(sqlcode, text);
  if (isamCode === 0) return first;
  return first + numbered(isamCode, messageText(isamCode) ?? `Unknown error message ${isamCode}.`);
}

/** A server blames the place that its parser had reached, which for most errors is the statement's end. */
function blamed({ sqlcode, offset, position }: SqlError, { script, span, node }: FailedStatement): Position {
  if (position && (!node || node.kind === 'create-routine')) return position;
  const isName = sqlcode === CODES.TABLE_NOT_FOUND && offset !== undefined && offset < span.end;
  const end = isName ? matchEnd(TABLE_NAME, script, offset) : span.end;
  const last = positionAt(script, end - (UNPLANNABLE.has(sqlcode) ? 2 : 1));
  const readsOn = end === span.end && /\s/.test(script.charAt(end)) && isTerminated(script, end);
  return readsOn ? { line: last.line, column: last.column + 1 } : last;
}

function isTerminated(script: string, end: number): boolean {
  return matchEnd(/\s*;/y, script, end) > end;
}

/** Lines count from the top of a file, but from the statement's start on standard input. */
export function positionLines(error: SqlError, statement: FailedStatement): string {
  const { line, column } = blamed(error, statement);
  const start = positionAt(statement.script, statement.span.start);
  // dbaccess counts a statement's first line from 1, and its later lines from 0.
  const character = line === start.line ? column - start.column + 1 : Math.max(column - 1, 1);
  return `Error in line ${statement.piped ? line - start.line + 1 : line}\nNear character position ${character}\n`;
}

/** The explanation that dbaccess would not give. */
export function hintLines(error: SqlError, node: Statement | undefined, scriptName: string): string {
  const { sqlcode, detail, position } = error;
  if (detail === undefined || !(HINTED.has(sqlcode) || node?.kind === 'load' || node?.kind === 'unload'))
    return '';
  const advice =
    sqlcode === CODES.LIBRARY_LOAD_FAILED ? '\n--library NAME=FILE says what a file stands for.' : '';
  const place =
    !node && position && OF_THE_FILE.has(sqlcode) ? `\nIn ${scriptName}, line ${position.line}.` : '';
  return `${(detail + advice + place).replace(/^/gm, '  ')}\n`;
}
