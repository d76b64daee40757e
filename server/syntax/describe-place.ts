import { positionAt } from './position';
import type { Span } from './token';

const MAX_QUOTED = 40;
const MAX_CONTEXT = 60;

function firstLine(script: string, start: number, end: number, limit: number): string {
  const [line] = script.slice(start, Math.min(end, start + limit + 1)).split(/[\r\n]/, 1);
  return line.length > limit ? `${line.slice(0, limit)}...` : line;
}

/** An error's detail: the place, the problem, then the source line with a caret under the place. */
export function describePlace(script: string, { start, end }: Span, problem: string): string {
  const { line, column } = positionAt(script, start);
  const culprit =
    start >= script.length ? 'the end of the text' : `"${firstLine(script, start, end, MAX_QUOTED)}"`;
  const shown = Math.min(column - 1, MAX_CONTEXT);
  const before = (shown < column - 1 ? '...' : '') + script.slice(start - shown, start);
  const source = before + firstLine(script, start, script.length, MAX_CONTEXT);
  return [
    `Line ${line}, column ${column}, at ${culprit}: ${problem}.`,
    source.replaceAll('\t', ' '),
    `${' '.repeat([...before].length)}^`,
  ].join('\n');
}
