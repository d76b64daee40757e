import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, SqlError, type Server } from 'datablade-sdk';
import fc from 'fast-check';
import { CODE, STORE } from './format-1/making';
import { newFolder, storeIn } from './support';

const GOOD = readFileSync(STORE);
const BODY = GOOD.toString().replace(/sha256 \w+\n$/, '');
const RUNS = Number(process.env.DATABLADE_FUZZ_RUNS ?? 100);
const dataDir = newFolder();

function signed(body: string): string {
  return `${body}sha256 ${createHash('sha256').update(body).digest('hex')}\n`;
}

/** The server, or the message that it was refused with, after which the folder has to be as it was. */
function open(contents: string | Uint8Array): Server | string {
  writeFileSync(storeIn(dataDir), contents);
  try {
    return createServer({ dataDir, libraries: CODE.libraries });
  } catch (error) {
    expect(readFileSync(storeIn(dataDir)).equals(Buffer.from(contents))).toBe(true);
    expect(readdirSync(dataDir)).toEqual(['datablade.store']);
    return (error as Error).message;
  }
}

test.each([
  ['an empty file', '', /is damaged: it has been cut short/],
  ['a foreign file', 'SQLite format 3\0', /is not a store of datablade-sdk/],
  ['half a store', GOOD.subarray(0, GOOD.length / 2), /is damaged: .*cut short/],
  ['a changed row', GOOD.toString().replace('north', 'North'), /is damaged: its checksum is wrong/],
  ['a later format', 'datablade-sdk store\nformat 3\nanything', /newer release.*format 3.*Upgrade/],
  ['a later kind of record', signed(`${BODY}hologram {}\n`), /newer release.*no kind of record "hologram"/],
  [
    'a later field',
    signed(BODY.replace('"unique":true', '"colour":"red",$&')),
    /newer release.*\(relation.indexes\).*no field "colour"/,
  ],
  [
    'a later kind of type',
    signed(BODY.replace('"kind":"smallint"', '"kind":"json"')),
    /newer release.*no kind "json"/,
  ],
  [
    'a value of the wrong type',
    signed(BODY.replace('[-32767,', '["x",')),
    /is damaged: in line \d+ \(rows\), expected a whole number/,
  ],
  ['SQL that does not parse', signed(BODY.replace('"n > 0"', '"n >"')), /is damaged: .*syntax error/],
  [
    'a key to nowhere',
    signed(BODY.replace('"parent":106', '"parent":7')),
    /is damaged: the constraint \w+ of test:seeds/,
  ],
])('%s is refused, and left as it is', (_, contents, message) => {
  expect(open(contents)).toMatch(message);
});

test('the format keeps a negative zero, although no statement makes one', () => {
  const server = open(signed(BODY.replace('-2.5e-300', '"-0"'))) as Server;
  server.connect().exec('DROP TABLE texts');
  server.close();
  expect(readFileSync(storeIn(dataDir), 'utf8')).toContain('[null,null,null,null,null,"-0",null,null,2]');
});

test('a folder in place of the store is refused', () => {
  const folder = newFolder();
  mkdirSync(storeIn(folder));
  expect(() => createServer({ dataDir: folder })).toThrow(
    'is not a store of datablade-sdk: it is not a file',
  );
});

test('any cut or changed byte is refused', () => {
  const property = fc.property(fc.nat(GOOD.length - 1), fc.nat(255), (at, mask) => {
    const contents =
      mask === 0 ? GOOD.subarray(0, at) : GOOD.map((byte, i) => (i === at ? byte ^ mask : byte));
    expect(open(contents)).toMatch(/It has been left as it is/);
  });
  fc.assert(property, { seed: 1, numRuns: RUNS });
});

const TOKENS = [...BODY.matchAll(/"(?:[^"\\]|\\.)*"|-?\d+|true|false|null|\[[^[\]]*\]|\{[^{}]*\}/g)].concat([
  ...BODY.matchAll(/(?<=[:,[])(\d+|true|false|"\w*"(?!:))/g),
]);
const LINES = BODY.split(/(?<=\n)/);
const ODD = [
  'null',
  '0',
  '1',
  '2',
  '-1',
  '1.5',
  '101',
  '1e400',
  'true',
  'false',
  '""',
  '"__proto__"',
  '[]',
  '{}',
  '',
];

const token = fc.nat(TOKENS.length - 1).map((i) => TOKENS[i]);
const line = fc.nat(LINES.length - 1);
const forgery = fc.oneof(
  {
    weight: 4,
    arbitrary: fc
      .tuple(
        token,
        fc.oneof(
          fc.constantFrom(...ODD),
          token.map(([text]) => text),
        ),
      )
      .map(([old, text]) => BODY.slice(0, old.index) + text + BODY.slice(old.index + old[0].length)),
  },
  line.map((i) => LINES.toSpliced(i, 1).join('')),
  fc.tuple(line, line).map(([from, to]) => LINES.toSpliced(to, 0, LINES[from]).join('')),
);

function exercise(server: Server): void {
  const attempt = <T>(action: () => T): T | undefined => {
    try {
      return action();
    } catch (error) {
      if (error instanceof SqlError) return undefined;
      throw error;
    }
  };
  const db = server.connect();
  for (const [name] of db.rows<[string]>("SELECT tabname FROM systables WHERE tabname MATCHES '[a-z]*'")) {
    attempt(() => db.rows(`SELECT * FROM ${name}`));
    if (name.startsWith('sys')) continue;
    attempt(() => db.exec(`INSERT INTO ${name} SELECT * FROM ${name}`));
    attempt(() => db.exec(`DELETE FROM ${name}`));
  }
}

test('a forgery with the right checksum is refused, or is a store that works', () => {
  const outcomes = new Set<string>();
  const property = fc.property(fc.noShrink(fc.noBias(forgery)), (body) => {
    const server = open(signed(body));
    outcomes.add(typeof server);
    if (typeof server === 'string')
      return void expect(server).toMatch(/It has been left as it is|this server/);
    try {
      exercise(server);
    } catch (error) {
      const changed = body.split(/(?<=\n)/).find((each, i) => each !== LINES[i]);
      throw new Error(`From this line on: ${changed}${(error as Error).stack}`, { cause: error });
    } finally {
      server.close();
    }
  });
  const { failed, errorInstance } = fc.check(property, { seed: 1, numRuns: RUNS });
  // The counterexample is a whole store, which is too long to show.
  if (failed) throw errorInstance;
  expect([...outcomes].sort()).toEqual(['object', 'string']);
});
