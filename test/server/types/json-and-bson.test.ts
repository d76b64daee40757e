import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer, NotEmulatedError, udr } from 'datablade-sdk';
import fc from 'fast-check';
import { codeOf, connect, connectWith, failure } from '../../support';

const TABLE = 'CREATE TABLE docs (j JSON, b BSON)';
const folder = mkdtempSync(join(tmpdir(), 'datablade-json-'));
afterAll(() => rmSync(folder, { recursive: true }));

const db = connect();
const value = (expression: string, ...params: (string | Uint8Array)[]): unknown =>
  db.value(`SELECT ${expression} FROM sysmaster:sysdual`, params);

test('JSON keeps its text, and gives quotes to names that lack them', () => {
  expect(value('?::JSON', ' { "a" : 1.50, "b":[ ] } ')).toBe('{ "a" : 1.50, "b":[ ] }');
  expect(value('?::JSON', '{id:100, null : "x:y", $in:{é_1:true}}')).toBe(
    '{"id":100, "null" : "x:y", "$in":{"é_1":true}}',
  );
});

test.each([
  ['', /Value expected, at the end/],
  ['{"a":1', /Close brace expected, at the end/],
  ['{"a":1,}', /Property name expected, at }/],
  ['{"a":yes}', /Invalid symbol, at yes}/],
  ['{"a":1} {}', /End of file expected/],
  ['{/* no */}', /Invalid comment/],
  ['[1]', /is an object/],
  [`{"a":${'['.repeat(100_000)}`, /nested more than 200/],
])('text that is no document is refused, with the place (%#)', (text, detail) => {
  for (const type of ['JSON', 'BSON'])
    expect(failure(() => value(`?::${type}`, text))).toMatchObject({
      sqlcode: -9660,
      detail: expect.stringMatching(detail),
    });
});

test("BSON has the bytes of the format's specification", () => {
  const hex = udr('hex_of', { params: ['bson'], returns: 'lvarchar' }, (bytes) =>
    Buffer.from(bytes as Uint8Array).toString('hex'),
  );
  const hexOf = (json: string): unknown => connectWith(hex).call('hex_of', json);
  expect(hexOf('{"a":"b"}')).toBe('0e000000' + '026100' + '020000006200' + '00');
  expect(hexOf('{"a":-1}')).toBe('0c000000' + '106100' + 'ffffffff' + '00');
  expect(hexOf('{"a":4294967296}')).toBe('10000000' + '126100' + '0000000001000000' + '00');
  expect(hexOf('{"a":1.0}')).toBe('10000000' + '016100' + '000000000000f03f' + '00');
  expect(hexOf('{"a":{"$date":256}}')).toBe('10000000' + '096100' + '0001000000000000' + '00');
});

test('bytes from JavaScript are BSON if they are sound', () => {
  expect(value('?::BSON', Buffer.from('0c000000106100ffffffff00', 'hex'))).toBe('{"a":-1}');
  expect(failure(() => value('?::BSON', Buffer.from('0c000000106100ff', 'hex'))).sqlcode).toBe(-9660);
  expect(failure(() => value('?::BSON', '{"a":{"$oid":"short"}}')).sqlcode).toBe(-9660);
});

test('BSON keeps the order of names, long integers and the kinds of values', () => {
  const json =
    '{"z":9007199254740993,"2":2.0,"1":[null,true],"id":{"$oid":"0123456789abcdef01234567"},"at":{"$date":"2020-01-02T03:04:05Z"}}';
  expect(value('?::JSON::BSON::JSON', json)).toBe(json);
});

test('any document comes back from BSON as it went in', () => {
  const documents = fc
    .dictionary(fc.string(), fc.jsonValue({ maxDepth: 4 }))
    .map((each) => JSON.stringify(each));
  fc.assert(
    fc.property(documents, (json) => {
      expect(JSON.parse(value('?::BSON', json) as string)).toEqual(JSON.parse(json));
    }),
    { seed: 10, numRuns: 200 },
  );
});

test('text and either type go into a column without a cast, at any length', () => {
  const own = connect(TABLE);
  const json = JSON.stringify({ text: 'é'.repeat(50_000) });
  own.exec('INSERT INTO docs VALUES (?, ?::JSON); INSERT INTO docs SELECT b, j FROM docs', [json, json]);
  expect(own.rows('SELECT * FROM docs')).toEqual([
    [json, json],
    [json, json],
  ]);
  expect(codeOf(own, 'INSERT INTO docs (j) VALUES (1)')).toBe(-9634);
});

test('the bson functions take a field by its path, and give NULL for one that is missing or of another kind', () => {
  const json = `{p:{name:"Jo", tags:["x","y"], age:29.7, ok:true, big:9007199254740993, long:"${'v'.repeat(300)}"},
    _id:{$oid:"0123456789abcdef01234567"}}`;
  const field = (name: string, path: string): unknown => value(`bson_${name}(?::BSON, '${path}')`, json);
  expect(field('value_lvarchar', 'p.name')).toBe('Jo');
  expect(field('value_lvarchar', 'p.tags')).toBe('["x","y"]');
  expect(field('value_varchar', 'p.tags.1')).toBe('y');
  expect(field('value_varchar', 'p.long')).toBe('v'.repeat(255));
  expect(field('value_int', 'p.age')).toBe(29);
  expect(field('value_double', 'p.age')).toBe(29.7);
  expect(field('value_bigint', 'p.big')).toBe(9007199254740993n);
  expect(field('value_boolean', 'p.ok')).toBe(true);
  expect(field('value_objectid', '_id')).toBe('0123456789abcdef01234567');
  expect(field('get', 'p.tags')).toBe('{"p.tags":["x","y"]}');
  expect(field('value_int', 'p.name')).toBeNull();
  expect(field('value_lvarchar', 'p.name.first')).toBeNull();
  expect(failure(() => field('value_int', 'p.big')).sqlcode).toBe(-1215);
  expect(() => field('value_timestamp', 'p')).toThrow(NotEmulatedError);
});

test('UNLOAD writes both as JSON text, and LOAD reads them back or changes nothing', () => {
  const file = join(folder, 'docs.unl');
  const own = connect(TABLE);
  const json = '{"a":"x|\\"y"}';
  own.exec('INSERT INTO docs VALUES (?, ?); INSERT INTO docs VALUES (NULL, NULL)', [json, json]);
  own.exec(`UNLOAD TO '${file}' SELECT * FROM docs; DELETE FROM docs; LOAD FROM '${file}' INSERT INTO docs`);
  expect(readFileSync(file, 'utf8')).toBe('{"a":"x\\|\\\\"y"}|{"a":"x\\|\\\\"y"}|\n||\n');
  writeFileSync(file, '{}|{}|\n{}|{|\n');
  expect(() => own.exec(`LOAD FROM '${file}' INSERT INTO docs`)).toThrow(/invalid JSON/);
  expect(own.rows('SELECT * FROM docs')).toEqual([
    [json, json],
    [null, null],
  ]);
});

test('documents last in a data directory', () => {
  const dataDir = join(folder, 'data');
  const first = createServer({ dataDir });
  first
    .connect()
    .exec(`CREATE DATABASE d WITH LOG; ${TABLE}; INSERT INTO docs VALUES ('{"a": 1}', '{"b": 2}')`);
  first.close();
  const second = createServer({ dataDir });
  expect(second.connect('d').rows("SELECT *, bson_value_int(b, 'b') FROM docs")).toEqual([
    ['{"a": 1}', '{"b":2}', 2],
  ]);
  second.close();
});
