import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { replaceFile } from '../../server/files/replace-file';
import { messageOf } from '../input-error';
import type { Terminal } from '../terminal';

const KEPT = 1000;
const PRIVATE = { mode: 0o600 };

/** A statement is recalled whole. A `--` comment would swallow the lines after it, so it is dropped. */
function asOneLine(text: string): string {
  const lines = text.trim();
  if (!lines.includes('\n')) return lines;
  return lines
    .replace(/('[^']*'|"[^"]*")|--.*/g, (_, quoted?: string) => quoted ?? '')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join(' ');
}

/** What has been typed, in this session and those before it. */
export class History {
  /** The newest comes first. */
  entries: string[] = [];
  private file: string | undefined;

  constructor(private readonly terminal: Terminal) {
    const { DATABLADE_HISTORY: named, XDG_STATE_HOME: state } = terminal.env;
    this.file = named ?? join(state || join(homedir(), '.local', 'state'), 'datablade-sdk', 'history');
    this.withFile((file) => {
      const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : [];
      const kept = lines.slice(-KEPT);
      this.entries = kept.toReversed();
      if (lines.length > 2 * KEPT) replaceFile(file, [`${kept.join('\n')}\n`], PRIVATE.mode);
    });
  }

  /** It is appended at once, so that neither a crash nor a second prompt loses any. */
  add(text: string): void {
    const entry = asOneLine(text);
    if (entry === '' || entry === this.entries[0]) return;
    this.entries = [entry, ...this.entries].slice(0, KEPT);
    this.withFile((file) => {
      mkdirSync(dirname(file), { recursive: true });
      appendFileSync(file, `${entry}\n`, PRIVATE);
    });
  }

  private withFile(action: (file: string) => void): void {
    try {
      if (this.file) action(this.file);
    } catch (error) {
      this.terminal.err(`datablade: The history will not be kept. ${messageOf(error)}\n`);
      this.file = undefined;
    }
  }
}
