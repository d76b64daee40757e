import iconv from 'iconv-lite';
import { bytesInMemory } from '../../../server/files/byte-source';
import { decodeText, TextFile } from '../../../server/files/text-file';
import { findEncoding } from '../../../server/values/code-set';

const decode = (bytes: Uint8Array, codeSet = 'utf8') => decodeText(bytes, findEncoding(codeSet)!, 'menu.unl');
const latin1 = (text: string) => Buffer.from(text, 'latin1');

const TEXT = '1|crème|€4|\n2|“tea”|€2|\n';

describe.each([
  ['UTF-8', 'utf8', false],
  ['UTF-8 with a mark', 'utf8', true],
  ['UTF-16LE with a mark', 'utf16le', true],
  ['UTF-16BE with a mark', 'utf16be', true],
])('a file in %s', (_, encoding, addBOM) => {
  const save = (text: string) => iconv.encode(text, encoding, { addBOM });

  test.each(['\n', '\r\n', '\r'])('gives the same text with %j as its line end', (end) => {
    expect(decode(save(TEXT.replaceAll('\n', end)))).toBe(TEXT);
  });

  test('needs no newline', () => {
    expect(decode(save('thé|'))).toBe('thé|');
  });

  test('loses a closing Ctrl-Z', () => {
    expect(decode(save(`${TEXT}\x1a`))).toBe(TEXT);
  });

  test('may be empty', () => {
    expect(decode(save(''))).toBe('');
  });
});

test.each(['utf16le', 'utf16be'])('%s without a mark is refused', (encoding) => {
  expect(() => decode(iconv.encode('1|oak|\n', encoding))).toThrow(/menu\.unl, line 1: .*byte-order mark/);
});

test('a file without a mark is read in the given code set', () => {
  expect(decode(iconv.encode('Łódź\n', 'iso88592'), '8859-2')).toBe('Łódź\n');
});

test('a mark overrides the given code set', () => {
  expect(decode(Buffer.from('\uFEFFé\n'), '8859-1')).toBe('é\n');
});

test.each(['a\rb|\n', 'a\r\\\nb|\nc\r|\n', 'a\0|\n'])('the data in %j is left alone', (text) => {
  expect(decode(Buffer.from(text))).toBe(text);
});

test('a carriage return inside a line of a CRLF file is data', () => {
  expect(decode(Buffer.from('a\rb|\r\n'))).toBe('a\rb|\n');
});

test.each([
  ['mixes UTF-8 with other bytes', Buffer.concat([Buffer.from('é\r\nb\r\n'), latin1('é\r\n')]), 3],
  ['has a UTF-8 mark and other bytes', Buffer.concat([Buffer.from('\uFEFFa\n'), latin1('é\n')]), 2],
  ['is in Latin-1', latin1('a\né\n'), 2],
])('a file that %s is refused, with the line and the setting', (_, bytes, line) => {
  expect(() => decode(bytes)).toThrow(new RegExp(`menu\\.unl, line ${line}: .*CLIENT_LOCALE`));
});

test('UTF-16 that stops inside a character is refused', () => {
  expect(() => decode(Buffer.from('\uFEFFa\nbc', 'utf16le').subarray(0, -1))).toThrow('menu.unl, line 2');
});

test('UTF-32 is not mistaken for UTF-16', () => {
  expect(() => decode(iconv.encode('a\n', 'utf32le', { addBOM: true }))).toThrow('UTF-32');
});

describe('a file of many pieces', () => {
  // Each offset puts the end of the first piece at another place in a line.
  const texts = [0, 1, 2, 3, 4, 5, 6, 7].map(
    (offset) => 'x'.repeat(offset) + '\u0a41\u4100\u0a41😀\n'.repeat(30_000),
  );

  test.each([
    ['utf8', '\r\n'],
    ['utf8', '\r'],
    ['utf16le', '\r\n'],
    ['utf16be', '\r\n'],
  ])('in %s loses no character and no %j where two meet', (encoding, end) => {
    for (const text of texts)
      expect(decode(iconv.encode(text.replaceAll('\n', end), encoding, { addBOM: true })) === text).toBe(
        true,
      );
  });

  test('has all its lines counted in an error', () => {
    const plain = 'plain\n'.repeat(100_000);
    expect(() => decode(Buffer.concat([Buffer.from(`é\n${plain}`), latin1('é\n')]))).toThrow('line 100002:');
  });

  test('is never read whole', () => {
    const source = bytesInMemory(Buffer.from('a line\n'.repeat(300_000)));
    const read = jest.spyOn(source, 'read');
    expect([...new TextFile(source, findEncoding('utf8')!, 'big.unl').lines()]).toHaveLength(300_001);
    expect(Math.max(...read.mock.calls.map(([, length]) => length))).toBeLessThan(source.size / 4);
  });
});
