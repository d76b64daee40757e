import fc from 'fast-check';
import { NotEmulatedError } from '../../../server/errors/not-emulated-error';
import { localeWith, outcome, SEED } from './fixtures';

const codeSet = (name: string) => localeWith({ DB_LOCALE: name }).codeSet;
const utf8 = codeSet('en_US.utf8');

test.each([
  ['en_US.57372', 'utf8'],
  ['EN_US.UTF8', 'utf8'],
  ['en_US.819', '8859-1'],
  ['en_us.8859-1', '8859-1'],
  ['de_DE.1252', 'cp1252'],
  ['pl_PL.CP1250', 'cp1250'],
])('DB_LOCALE %s names the code set %s', (setting, name) => {
  expect(codeSet(setting).name).toBe(name);
});

test('a multibyte code set other than UTF-8 is not emulated', () => {
  expect(() => codeSet('ja_JP.sjis')).toThrow(NotEmulatedError);
});

test.each(['en_US.utf8', 'en_US.819', 'de_DE.1252', 'el_GR.813'])('any bytes survive text in %s', (name) => {
  const set = codeSet(name);
  const awkward = fc.constantFrom(
    0x41,
    0x80,
    0x81,
    0x90,
    0xa0,
    0xbb,
    0xbd,
    0xbf,
    0xc0,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
  );
  const byteArrays = fc.oneof(
    fc.uint8Array({ maxLength: 80, size: 'max' }),
    fc.array(awkward).map((bytes) => Uint8Array.from(bytes)),
  );
  fc.assert(
    fc.property(byteArrays, (bytes) => {
      const text = set.decode(bytes);
      expect(set.encode(text)).toEqual(bytes);
      expect(set.byteLength(text)).toBe(bytes.length);
    }),
    { ...SEED, numRuns: 1000 },
  );
});

test('valid text encodes as TextEncoder has it, and is cut between characters', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.nat(30), (text, limit) => {
      const { read } = new TextEncoder().encodeInto(text, new Uint8Array(limit));
      expect([...utf8.encode(text)]).toEqual([...new TextEncoder().encode(text)]);
      expect(utf8.truncate(text, limit)).toBe(text.slice(0, read));
    }),
    SEED,
  );
});

test('encoded bytes have a buffer of their own', () => {
  expect(utf8.encode('é'.repeat(40)).buffer.byteLength).toBe(80);
});

test('a single-byte code set has its own bytes', () => {
  expect([...codeSet('de_DE.1252').encode('€ä')]).toEqual([0x80, 0xe4]);
});

test.each([
  ['en_US.819', '€'],
  ['de_DE.1252', 'ж'],
])('%s refuses %s, which it lacks', (name, character) => {
  expect(outcome(() => codeSet(name).encode(character))).toBe(-23103);
  expect(() => codeSet(name).truncate(`a${character}`, 5)).toThrow(`no character '${character}'`);
});
