import { plainName } from '../../server/files/plain-name';
import { CsvProblem, shown } from './csv-problem';
import { fieldsOfLine, openingLines, type Fields } from './records';
import { csvText } from './text-field';

export interface Header {
  readonly line: number;
  readonly delimiter: string;
  readonly cells: Fields;
  /** The column that each field is for. One that has no heading, or is to be skipped, is for none. */
  readonly columns: readonly (string | undefined)[];
  /** Whether it has quotes that it does not need, as from a program that quotes all text, and NULL too. */
  readonly isQuoted: boolean;
  /** The lines above it that are not empty. */
  readonly titleLines: readonly number[];
}

export interface HeaderSettings {
  /** How many lines to skip first. */
  readonly ignore: number;
  readonly skipColumn?: readonly string[];
}

interface Candidate {
  readonly index: number;
  readonly delimiter: string;
  readonly cells: Fields;
  /** How many of the cells name a column. */
  readonly known: number;
}

const DELIMITERS = [',', ';', '\t', '|'];
const MAX_LINES_SEARCHED = 50;
/** Excel's way of naming the delimiter. */
const SEPARATOR_LINE = /^"?sep=(.)/i;
/** From the strictest to the loosest, so that a loose one is used only where no column fits better. */
const SPELLINGS = [(name: string): string => name, (name: string): string => name.toLowerCase(), plainName];

/** The one of `names` that is meant, in whatever letter case, and with whatever stands between its words. */
function nameMeant(written: string, names: readonly string[]): string | undefined {
  for (const spell of SPELLINGS) {
    const wanted = spell(written);
    const found = names.filter((name) => spell(name) === wanted);
    if (found.length > 0) return found.length === 1 && wanted !== '' ? found[0] : undefined;
  }
  return undefined;
}

function filledCount(cells: Fields): number {
  return cells.filter(Boolean).length;
}

/** The earliest of the lines that name the most columns. */
function bestCandidate(
  lines: readonly string[],
  delimiters: readonly string[],
  names: readonly string[],
): Candidate | undefined {
  let best: Candidate | undefined;
  for (const [index, line] of lines.entries()) {
    const present = delimiters.filter((delimiter) => line.includes(delimiter));
    // A line without a delimiter is one cell, and so is one that has them only inside quotes.
    for (const delimiter of [...present, delimiters[0]]) {
      const cells = fieldsOfLine(line, delimiter);
      if (cells.length === 1 ? delimiter !== delimiters[0] : cells.length === 0) continue;
      const known = cells.filter((cell) => cell && nameMeant(cell, names) !== undefined).length;
      if (known > (best?.known ?? 0)) best = { index, delimiter, cells, known };
    }
    if (best && (best.known > 1 || best.known === names.length) && best.known === filledCount(best.cells))
      break;
  }
  return best;
}

function matchColumns(
  written: Fields,
  names: readonly string[],
  skipped: readonly string[],
  line: number,
): (string | undefined)[] {
  const cells = written.map((cell) => (cell && nameMeant(cell, skipped) === undefined ? cell : null));
  const columns = cells.map((cell) => (cell ? nameMeant(cell, names) : undefined));
  if (!columns.some(Boolean)) throw new CsvProblem('--skip-column leaves no column to load.', line);
  for (const [i, cell] of cells.entries()) {
    if (!cell) continue;
    if (columns[i] === undefined) {
      const remedy = `Rename it to one of ${names.join(', ')}, or leave it out with --skip-column.`;
      throw new CsvProblem(`The heading ${shown(cell)} names no one column of the table. ${remedy}`, line);
    }
    const first = columns.indexOf(columns[i]);
    if (first < i) {
      const both = `The headings ${shown(cells[first] ?? '')} and ${shown(cell)}`;
      throw new CsvProblem(`${both} both name the column ${columns[i]}. Rename or remove one.`, line);
    }
  }
  return columns;
}

/** Finds the line that names the table's columns, and the delimiter by which it does. */
export function findHeader(
  pieces: Iterable<string>,
  names: readonly string[],
  settings: HeaderSettings,
): Header {
  const { ignore: skip, skipColumn = [] } = settings;
  const lines = openingLines(pieces, skip, MAX_LINES_SEARCHED);
  const separator = SEPARATOR_LINE.exec(lines.at(0) ?? '')?.[1];
  if (separator) lines[0] = '';
  const lineOf = (index: number): number => skip + index + 1;
  const best = bestCandidate(lines, separator ? [separator] : DELIMITERS, names);
  if (!best) {
    const first = lines.findIndex((line) => line.trim() !== '');
    const found = first < 0 ? 'The file is empty' : `${shown(lines[first])} is not a header`;
    throw new CsvProblem(
      `${found}. Begin the file with a line that names its columns: ${names.join(',')}`,
      lineOf(Math.max(first, 0)),
    );
  }

  const { index, delimiter, cells } = best;
  const columns = matchColumns(cells, names, skipColumn, lineOf(index));
  const titleLines: number[] = [];
  for (const [above, text] of lines.slice(0, index).entries()) {
    const fields = fieldsOfLine(text, delimiter);
    if (fields.length === cells.length && filledCount(fields) >= Math.max(filledCount(cells), 2)) {
      const remedy = `If it is a row, move the header above it. If not, skip it with -i ${lineOf(index) - 1}.`;
      throw new CsvProblem(
        `${shown(text)} stands above the header on line ${lineOf(index)}. ${remedy}`,
        lineOf(above),
      );
    }
    if (filledCount(fields) > 0 || (fields.length === 0 && text.trim() !== ''))
      titleLines.push(lineOf(above));
  }
  const isQuoted =
    cells.every((cell) => !cell || lines[index].includes(`"${cell}"`)) &&
    cells.some((cell) => cell && csvText(cell, cell) === cell);
  return { line: lineOf(index), delimiter, cells, columns, isQuoted, titleLines };
}
