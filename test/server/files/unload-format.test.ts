import fc from 'fast-check';
import { bytesInMemory } from '../../../server/files/byte-source';
import { TextFile } from '../../../server/files/text-file';
import { recordWriter, UnloadFormat } from '../../../server/files/unload-format';
import { UTF8 } from '../../../server/values/utf8';

const formatRecord = (fields: (string | null)[], delimiter: string) => recordWriter(delimiter)(fields);
const readRecords = (text: string, delimiter: string, fieldCount: number) =>
  new UnloadFormat(delimiter, fieldCount).records(() => text.split('\n'), 0);
const rows = (text: string, fieldCount: number, delimiter = '|') =>
  [...readRecords(text, delimiter, fieldCount)].map(({ fields }) => fields);

describe('writing', () => {
  test.each([
    ['every field ends with the delimiter', ['1', 'oak'], '1|oak|\n'],
    ['NULL is an empty field', [null, 'x', null], '|x||\n'],
    ['an empty string is an escaped blank', ['', ' '], '\\ | |\n'],
    ['a delimiter, a backslash and a newline are escaped', ['a|b\\c\nd'], 'a\\|b\\\\c\\\nd|\n'],
    ['a carriage return is not escaped', ['a\rb'], 'a\rb|\n'],
  ])('%s', (_, fields, expected) => {
    expect(formatRecord(fields, '|')).toBe(expected);
  });

  test.each(['', '||', '\\', '\n', '\r'])('%j cannot be the delimiter', (delimiter) => {
    expect(() => formatRecord(['a'], delimiter)).toThrow('delimiter must be one character');
    expect(() => rows('a\n', 1, delimiter)).toThrow('delimiter must be one character');
  });

  test('an empty string is refused when it would read back as a blank', () => {
    expect(() => formatRecord([''], ' ')).toThrow(expect.objectContaining({ sqlcode: -999 }));
    expect(rows(formatRecord([' '], ' '), 1, ' ')).toEqual([[' ']]);
  });
});

describe('reading', () => {
  test.each([
    ['as UNLOAD writes it', '1|a|\n2||\n'],
    ['without last delimiters', '1|a\n2|\n'],
    ['without a final newline', '1|a|\n2||'],
    ['without either', '1|a\n2|'],
    ['with blank lines at the end', '1|a|\n2||\n\n \t\n\r\n'],
    ['with mixed line ends', '1|a|\r\n2||\n'],
    ['with mixed line ends and no last delimiters', '1|a\r\n2|\n'],
  ])('a file gives the same rows %s', (_, text) => {
    expect(rows(text, 2)).toEqual([
      ['1', 'a'],
      ['2', null],
    ]);
  });

  test.each(['', '\n', ' \n\n'])('%j has no rows', (text) => {
    expect(rows(text, 1)).toEqual([]);
  });

  test.each([
    ['too many', '1|2|3|\n', [['1', '2', '3']]],
    ['too few, in every row', '1|\n2|\n', [['1'], ['2']]],
    ['too few, among delimited rows', '1|a|\n2|\n3|c', [['1', 'a'], ['2'], ['3', 'c']]],
    ['none, on a blank line between rows', '1|a|\n\n2|b|\n', [['1', 'a'], [], ['2', 'b']]],
  ])('a wrong number of fields is left for the caller: %s', (_, text, expected) => {
    expect(rows(text, 2)).toEqual(expected);
  });

  test('a line of tabs is a row of NULLs when the tab is the delimiter', () => {
    expect(rows('\t\t\n\n', 2, '\t')).toEqual([[null, null]]);
  });

  test('a record has the number of the line on which it starts', () => {
    expect([...readRecords('a\\\nb\\\nc|\nd|\n', '|', 1)].map(({ line }) => line)).toEqual([1, 4]);
  });

  test('a backslash with nothing after it is kept', () => {
    expect(rows('a|b\\', 2)).toEqual([['a', 'b\\']]);
  });
});

test('every value survives being written to a file and read back', () => {
  const unit = fc.constantFrom(...'a|,$\\\n\r\t \0\x1a\uFEFFé😀');
  const field = fc.option(fc.string({ unit, maxLength: 5 }));
  const table = fc
    .integer({ min: 1, max: 4 })
    .chain((width) => fc.array(fc.array(field, { minLength: width, maxLength: width }), { minLength: 1 }));

  fc.assert(
    fc.property(table, fc.constantFrom(...'|,\t$😀'), (written, delimiter) => {
      const file = Buffer.from(written.map((row) => formatRecord(row, delimiter)).join(''));
      const text = new TextFile(bytesInMemory(file), UTF8, 't.unl', { escapes: true }).text();
      expect(rows(text, written[0].length, delimiter)).toEqual(written);
    }),
    { seed: 1410, numRuns: 3000 },
  );
});
