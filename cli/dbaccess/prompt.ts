import type { Connection } from '../../server/connection';
import { SqlError } from '../../server/errors/sql-error';
import { decodeText } from '../../server/files/text-file';
import { LineEditor } from '../prompt/line-editor';
import type { LineSource } from '../prompt/line-source';
import type { Terminal } from '../terminal';
import type { ScriptRunner } from './script-runner';

/** No statement is one of these words, and people try them. */
const LEAVING = /^\s*(exit|quit|\\q)\s*;?\s*$/i;

/** How much of the typed lines is whole statements. A semicolon inside a routine's body ends none. */
function completeLength(connection: Connection, typed: string): number {
  if (/^\s*!/.test(typed)) return typed.length;
  const reader = connection.read(typed);
  for (let complete = 0; ; complete = reader.offset) {
    try {
      if (!reader.next()) return typed.length;
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
    }
    // A line ends in a newline, so only a statement that lacks its semicolon reaches the end.
    if (reader.offset >= typed.length) return complete;
  }
}

/** For a terminal that cannot move its cursor, or whose standard error goes elsewhere. */
function uneditedLines(terminal: Terminal, { engine }: Connection): LineSource {
  return {
    read: (prompt) => {
      terminal.err(prompt);
      const bytes = terminal.read();
      if (!bytes) return { kind: 'end' };
      try {
        const text = decodeText(bytes, engine.locale.clientCodeSet, 'standard input');
        return { kind: 'line', text: text.replace(/\n$/, '') };
      } catch (error) {
        if (!(error instanceof SqlError)) throw error;
        terminal.err(`datablade: ${error.message}\n`);
        return { kind: 'cancel' };
      }
    },
  };
}

function lineSource(terminal: Terminal, connection: Connection): LineSource {
  if (!terminal.watched || terminal.env.TERM === 'dumb') return uneditedLines(terminal, connection);
  return new LineEditor(terminal);
}

function converse(runner: ScriptRunner, lines: LineSource): void {
  const { connection } = runner;
  const run = (text: string): void => {
    lines.remember?.(text);
    connection.engine.interrupted = lines.interrupted;
    try {
      runner.run(text);
    } finally {
      connection.engine.interrupted = undefined;
    }
  };
  let typed = '';
  while (!runner.stopped) {
    const entry = lines.read(typed === '' ? '> ' : '. ');
    if (entry.kind === 'end') return run(typed);
    if (entry.kind === 'cancel') {
      lines.remember?.(typed);
      typed = '';
      continue;
    }
    if (typed === '' && LEAVING.test(entry.text)) return;
    typed += `${entry.text}\n`;
    const length = completeLength(connection, typed);
    if (length === 0) continue;
    run(typed.slice(0, length));
    typed = lines.interrupted?.() ? '' : typed.slice(length);
  }
}

/** Runs each statement as soon as a person has typed it, until the input ends. */
export function prompt(runner: ScriptRunner, terminal: Terminal): void {
  const lines = lineSource(terminal, runner.connection);
  try {
    converse(runner, lines);
  } finally {
    lines.close?.();
  }
}
