import { file, lines, runScript } from './datablade';

const DUAL = 'FROM sysmaster:sysdual';
const json = (script: string, env = {}) => runScript(script, ['--format', 'json'], { env });
const csv = (script: string) => runScript(script, ['--format', 'csv']);

test.each<[string, unknown]>([
  ['-7::SMALLINT', -7],
  ['0.30000000000000004::FLOAT', 0.30000000000000004],
  ['0.1::SMALLFLOAT', 0.1],
  ['9223372036854775807::BIGINT', '9223372036854775807'],
  ['1234567890123456789012345678.9012::DECIMAL(32,4)', '1234567890123456789012345678.9012'],
  ['0.00000001::DECIMAL(16)', '0.00000001'],
  ['12.5::MONEY(8,2)', '12.50'],
  ['COUNT(*)', 1],
  ["'t'::BOOLEAN", true],
  ['MDY(2, 1, 987)', '0987-02-01'],
  ['DATETIME(2001-02-03 04:05) YEAR TO MINUTE', '2001-02-03 04:05'],
  ['INTERVAL(3 04) DAY(5) TO HOUR', '3 04'],
  ["'a'::CHAR(3)", 'a  '],
  [`'"\\' || CHR(10)`, '"\\\n'],
  ['NULL::INTEGER', null],
])('JSON has the exact value of %s, whatever the settings', (expression, value) => {
  const env = { DBDATE: 'DMY2.', DBMONEY: 'DM,', DBFLTMASK: '1' };
  expect(JSON.parse(json(`SELECT ${expression} AS v ${DUAL}`, env).output)).toEqual([{ v: value }]);
});

test('a large object is its contents', () => {
  const script = `SELECT FILETOBLOB('${__filename}', 'client') AS b, FILETOCLOB('${__filename}', 'client') AS c ${DUAL}`;
  const [{ b, c }] = JSON.parse(json(script).output);
  expect(c).toContain('a large object is its contents');
  expect(Buffer.from(b, 'hex').toString()).toBe(c);
});

test('JSON has a line for each query, and nothing for other statements', () => {
  const script =
    'CREATE TABLE t (n INT); SELECT * FROM t; INSERT INTO t VALUES (1); SELECT n, 2 n, 3 n_2 FROM t';
  expect(json(script)).toMatchObject({ status: 0, output: lines('[]', '[{"n":1,"n_3":2,"n_2":3}]') });
});

test('an error goes to standard error, and leaves the JSON whole', () => {
  const { status, stdout, stderr } = json(
    'SELECT n, 1 / n AS x FROM TABLE(LIST{1, 0}) t(n); SELECT * FROM absent',
  );
  expect([status, JSON.parse(stdout)]).toEqual([1, [{ n: 1, x: '1' }]]);
  expect(stderr).toMatch(/1202: [^]*206: /);
});

test('CSV quotes what needs it, and tells NULL from an empty string', () => {
  const values = `1.50 a, NULL::INT b, ''::LVARCHAR c, 'x,y' d, 'say "no"' e, 'p' || CHR(10) || 'q' f, ' r' g`;
  expect(csv(`SELECT ${values} ${DUAL}`).output).toBe(
    lines('a,b,c,d,e,f,g', '1.50,,"","x,y","say ""no""","p\nq"," r"'),
  );
});

test.each([
  ["'=1+1'", `"'=1+1"`],
  ["'+1'", `"'+1"`],
  ["'-5'", `"'-5"`],
  ["'@SUM(A1)'::CHAR(8)", `"'@SUM(A1)"`],
  ["CHR(9) || 'a'", `"'\ta"`],
  ["CHR(13) || 'a'", `"'\ra"`],
  ["' =1'", `"' =1"`],
  ["'a;=1'", '"a;=1"'],
  ['INTERVAL(-3 04) DAY TO HOUR', `"'-3 04"`],
  ["'a=1'", 'a=1'],
  ["'''tis'", "'tis"],
  ['-5', '-5'],
  ['-5::BIGINT', '-5'],
  ['-5.5::MONEY(8,2)', '-5.50'],
  ['-5.5::FLOAT', '-5.5'],
])('CSV has %s as %j, so that a spreadsheet finds no formula', (expression, field) => {
  expect(csv(`SELECT ${expression} AS v ${DUAL}`).output).toBe(lines('v', field));
});

test("a column's name in CSV is no formula", () => {
  const { stdout } = runScript(`SELECT 1 AS "=a" ${DUAL}`, ['--format', 'csv'], { env: { DELIMIDENT: 'y' } });
  expect(stdout).toBe(lines(`"'=a"`, '1'));
});

test('CSV refuses bytes that are no text', () => {
  const script = `CREATE TABLE t (s VARCHAR(9)); LOAD FROM '${file('raw.unl', Buffer.from('\\\xff|\n', 'latin1'))}' INSERT INTO t; SELECT s FROM t`;
  expect(csv(script)).toMatchObject({
    status: 1,
    stdout: 's\n',
    stderr: expect.stringContaining('A value of s has bytes'),
  });
});

test('a blank line comes between two results in CSV', () => {
  expect(csv(`SELECT 1 a ${DUAL}; SELECT 2 b ${DUAL} WHERE 1 = 0`).output).toBe(lines('a', '1', '', 'b'));
});

test('the formats are in UTF-8 in any locale', () => {
  expect(json(`\uFEFFSELECT 'é' v ${DUAL}`, { DB_LOCALE: 'en_US.819' }).stdout).toBe('[{"v":"é"}]\n');
});

test("a shell command's output stays out of the data", () => {
  const { stdout, stderr } = runScript('!echo aside', ['--format', 'csv', '--allow-shell']);
  expect([stdout, stderr]).toEqual(['', 'aside\n']);
});
