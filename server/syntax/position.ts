import type { Position } from '../errors/sql-error';

// A script with many bad statements asks about the same text again and again.
let indexed = { script: '', lineStarts: [0] };

function lineStartsOf(script: string): readonly number[] {
  if (indexed.script !== script) {
    const breaks = Array.from(script.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length);
    indexed = { script, lineStarts: [0, ...breaks] };
  }
  return indexed.lineStarts;
}

/** The line and column of an offset. LF, CRLF and a lone CR each end one line. */
export function positionAt(script: string, offset: number): Position {
  const starts = lineStartsOf(script);
  const target = Math.max(0, Math.min(offset, script.length));
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= target) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: target - starts[low] + 1 };
}
