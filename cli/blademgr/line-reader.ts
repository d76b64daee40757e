import { decodeText } from '../../server/files/text-file';
import { blamingInput } from '../input-error';
import type { Terminal } from '../terminal';
import { clientCodeSetOf, STANDARD_INPUT } from '../user-text';

const NEWLINE = 0x0a;

/** Standard input, a line at a time. */
export class LineReader {
  private pending: string[] = [];

  constructor(private readonly terminal: Terminal) {}

  /** The next line, trimmed, or `undefined` at the end. */
  next(): string | undefined {
    if (this.pending.length === 0) this.pending = blamingInput(() => this.read());
    return this.pending.shift()?.trim();
  }

  putBack(line: string): void {
    this.pending.unshift(line);
  }

  /** The whole lines that have come so far. */
  private read(): string[] {
    const { terminal } = this;
    const chunks: Uint8Array[] = [];
    for (let chunk; (chunk = terminal.read());) {
      chunks.push(chunk);
      if (chunk.at(-1) === NEWLINE) break;
    }
    const text = decodeText(Buffer.concat(chunks), clientCodeSetOf(terminal), STANDARD_INPUT);
    return text === '' ? [] : text.replace(/\n$/, '').split('\n');
  }
}
