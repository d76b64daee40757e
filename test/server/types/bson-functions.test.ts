import { createServer, NotEmulatedError, SqlDate } from 'datablade-sdk';
import { connect, failure } from '../../support';

const db = connect('CREATE TABLE docs (doc BSON)');
const value = (expression: string, ...params: string[]): unknown =>
  db.value(`SELECT ${expression} FROM sysmaster:sysdual`, params);
const update = (document: string, operations: string): unknown =>
  value('bson_update(?, ?)', document, operations);

test('bson_size counts the bytes of a value, or of the whole document', () => {
  const size = (more: string): unknown => value(`bson_size('{n:1, s:"Ann"}'${more})`);
  // A string has its length before it and a zero after it. A member adds its kind, its name and a zero.
  expect([", 's'", ", 'n'", ", 'other'"].map(size)).toEqual([4 + 3 + 1, 4, null]);
  expect([", ''", ''].map(size)).toEqual(Array(2).fill(4 + (3 + 4) + (3 + 8) + 1));
});

test('bson_get gives its field another name', () => {
  expect(value(`bson_get('{a:{b:[1]}}', 'a.b', 'c')`)).toBe('{"c":[1]}');
});

test('ISODate() is a date, whose day in UTC bson_value_date gives', () => {
  const json = '{at:ISODate( "1999-12-31T23:30:00.000-01:00" ), s:"ISODate(\\"x\\")"}';
  expect(value("bson_value_date(?, 'at')", json)).toEqual(SqlDate.of(2000, 1, 1));
  expect(value("bson_value_date(?, 's')", json)).toBeNull();
  expect(value("bson_value_lvarchar(?, 's')", json)).toBe('ISODate("x")');
  expect(failure(() => value('?::BSON', '{at:ISODate("soon")}')).sqlcode).toBe(-9660);
});

describe('bson_update', () => {
  test.each([
    ['{a:1, b:2}', '{$set:{a:"x", "c.d":[]}}', '{"a":"x","b":2,"c":{"d":[]}}'],
    ['{a:[0]}', '{$set:{"a.2.b":1}}', '{"a":[0,null,{"b":1}]}'],
    ['{a:{b:1}, "a.b":2}', '{$set:{"a.b":3}}', '{"a":{"b":3},"a.b":2}'],
    ['{a:1, b:[1,2], c:3}', '{$unset:{a:"", "b.0":1, "b.x":1, "c.d":1, "e.f":1}}', '{"b":[null,2],"c":3}'],
    ['{a:1, b:1.5, c:2147483647}', '{$inc:{a:-3, b:0.5, c:1, d:4}}', '{"a":-2,"b":2.0,"c":2147483648,"d":4}'],
    ['{a:9007199254740993}', '{$inc:{a:2}}', '{"a":9007199254740995}'],
    ['{}', '{$set:{a:1}, $inc:{a:1}}', '{"a":2}'],
    ['{a:[1]}', '{$push:{a:[2], b:{c:1}}}', '{"a":[1,[2]],"b":[{"c":1}]}'],
    ['{a:[1,2]}', '{$push:{a:{$each:[8,9], $position:1}}}', '{"a":[1,8,9,2]}'],
    ['{a:[5,1]}', '{$push:{a:{$slice:-2, $sort:1, $each:[3.5]}}}', '{"a":[3.5,5]}'],
    [
      '{a:[true,"b",{},"ab",10,null,9]}',
      '{$push:{a:{$each:[], $sort:1}}}',
      '{"a":[null,9,10,"ab","b",{},true]}',
    ],
    ['{a:[{n:1},{n:3}]}', '{$push:{a:{$each:[{n:2}], $sort:{n:-1}, $slice:2}}}', '{"a":[{"n":3},{"n":2}]}'],
    ['{a:[1,{b:1}]}', '{$addToSet:{a:{$each:[1.0,{b:1},2,2]}, c:1}}', '{"a":[1,{"b":1},2],"c":[1]}'],
    ['{a:[1,2,3], b:[1,2,3]}', '{$pop:{a:1, b:-1, c:1}}', '{"a":[1,2],"b":[2,3]}'],
    ['{a:[1,"1",2,1]}', '{$pullAll:{a:[1,7], b:[1]}}', '{"a":["1",2]}'],
  ])('%s with %s is %s', (document, operations, expected) => {
    expect(update(document, operations)).toBe(expected);
  });

  test.each([
    ['{}', /is empty/],
    ['{n:2}', /It has n\. The operators are \$set/],
    ['{$rename:{n:"m"}}', /It has \$rename/],
    ['{$set:{a:1}, $set:{b:1}}', /\$set twice/],
    ['{$set:1}', /takes an object/],
    ['{$set:{"n.x":1}}', /inside a simple value/],
    ['{$set:{"list.x":1}}', /no field x/],
    ['{$set:{"list.$":1}}', /is not a path/],
    ['{$set:{"list.999999999":1}}', /past the end/],
    ['{$inc:{list:1}}', /\$inc adds/],
    ['{$inc:{n:9223372036854775807}}', /over 8 bytes/],
    ['{$push:{n:1}}', /not an array/],
    ['{$push:{list:{$slice:1}}}', /needs \$each/],
    ['{$push:{list:{$each:[], $position:0.5}}}', /whole number/],
    ['{$addToSet:{list:{$each:[], $sort:1}}}', /not a modifier/],
    ['{$pop:{list:2}}', /1 or -1/],
  ])('refuses %s', (operations, detail) => {
    expect(failure(() => update('{n:1, list:[]}', operations))).toMatchObject({
      sqlcode: -9659,
      detail: expect.stringMatching(detail),
    });
  });

  test('changes a column, and takes its update as BSON too', () => {
    const own = connect(`CREATE TABLE docs (doc BSON); INSERT INTO docs VALUES ('{n:1}')`);
    own.exec(`UPDATE docs SET doc = bson_update(doc, '{$inc:{n:1}}'::JSON::BSON)`);
    expect(own.value('SELECT doc FROM docs')).toBe('{"n":2}');
  });
});

describe('genBSON', () => {
  const own = createServer({ clock: () => new Date(0x60000000 * 1000) }).connect();
  own.exec(`CREATE TABLE t (n SMALLINT, big INT8, price MONEY, code CHAR(5), note VARCHAR(9), ok BOOLEAN,
      day DATE, at DATETIME YEAR TO FRACTION(3), took INTERVAL HOUR TO MINUTE,
      place ROW(x INT, y INT), tags LIST(LVARCHAR NOT NULL), more BSON);
    INSERT INTO t VALUES (1, 2, 3, 'ab', NULL, 't', MDY(1, 2, 2020), '2020-01-02 03:04:05.678', '1:30',
      ROW(7, NULL::INT), LIST{'p', 'q'}, '{z:1}')`);
  const generated = (args: string): unknown => own.value(`SELECT genBSON(${args}) FROM t`);

  test('makes each column a field of the matching kind, and leaves NULLs out', () => {
    expect(generated('t, 0, 1')).toBe(
      '{"n":1,"big":2,"price":3.0,"code":"ab","ok":true,"day":{"$date":"2020-01-02T00:00:00Z"},' +
        '"at":{"$date":"2020-01-02T03:04:05.678Z"},"took":"1:30","place":{"x":7},"tags":["p","q"],"more":{"z":1}}',
    );
    expect(own.rows("SELECT bson_size(genBSON(t), 'n'), bson_size(genBSON(t), 'big') FROM t")).toEqual([
      [4, 8],
    ]);
  });

  test('names the fields of a ROW after its columns, and keeps NULLs if asked', () => {
    expect(generated('ROW(note, t.place), 1, 1')).toBe('{"note":null,"place":{"x":7,"y":null}}');
    expect(generated('ROW(n + 1)::ROW(next INT), 0, 1')).toBe('{"next":2}');
  });

  test("starts with a new ObjectId, which has the clock's time", () => {
    const [first, second] = [generated('ROW(n)'), generated('ROW(n), 1')];
    expect(first).toMatch(/^{"_id":{"\$oid":"60000000[0-9a-f]{16}"},"n":1}$/);
    expect(second).not.toBe(first);
  });

  test('refuses what is no row, and flags that are not 0 or 1', () => {
    expect(failure(() => generated('n')).sqlcode).toBe(-674);
    expect(() => generated('t, 2')).toThrow('keep_nulls argument of genBSON is 0 or 1');
  });
});

test.each([
  'SELECT genBSON(ROW(1 + 1)) FROM docs',
  'SELECT genBSON(ROW(NULL::BLOB)::ROW(b BLOB)) FROM docs',
  'SELECT doc.name FROM docs',
  'SELECT docs.doc.name.first FROM docs',
  "CREATE INDEX i ON docs (bson_get(doc, 'name')) USING BSON",
])('%s is not emulated', (sql) => {
  expect(() => db.exec(sql)).toThrow(NotEmulatedError);
});
