import { datablade, lines, runScript } from './datablade';

const SCHEMA = `CREATE TABLE part (id SERIAL NOT NULL, label CHAR(31), made DATETIME YEAR TO SECOND);
CREATE UNIQUE INDEX part_key ON part (id, label); CREATE INDEX part_by_time_of_making ON part (made);
CREATE TABLE 'june'.bin (n INT); CREATE SYNONYM item FOR part; INSERT INTO part (id) VALUES (0);
`;

function rows(statements: string): unknown {
  return JSON.parse(runScript(SCHEMA + statements, ['--format', 'json']).output);
}

test("INFO TABLES lists the user's tables, with the owner of another's", () => {
  expect(rows('INFO TABLES')).toEqual(["'june'.bin", 'item', 'part'].map((name) => ({ 'Table name': name })));
});

test('INFO COLUMNS is laid out as dbaccess does it, and follows a synonym', () => {
  expect(runScript(`${SCHEMA}info columns for test:item`).stdout).toContain(
    lines(
      'Column name          Type                                    Nulls',
      '',
      'id                   serial                                  no',
      'label                char(31)                                yes',
      'made                 datetime year to second                 yes',
    ),
  );
});

test('INFO INDEXES has a line for each key, and cuts a long name', () => {
  expect(runScript(`${SCHEMA}INFO INDEXES FOR part`).stdout).toContain(
    lines(
      'Index_name         Owner    Type/Clstr Access_Method      Columns',
      '',
      'part_key           informix unique/No  btree              id',
      '                                                          label',
      '',
      'part_by_time_of_m+ informix dupls/No   btree              made',
    ),
  );
});

test('INFO INDEXES says which index is clustered', () => {
  expect(rows('ALTER INDEX part_key TO CLUSTER; INFO INDEXES FOR part')).toMatchObject([
    { 'Type/Clstr': 'unique/Yes' },
    { 'Type/Clstr': 'dupls/No' },
  ]);
});

test("INFO INDEXES names each index's own access method", () => {
  const index = 'CREATE INDEX words ON part (label bts_char_ops) USING bts;';
  expect(rows(`${index} INFO INDEXES FOR part`)).toMatchObject(
    ['btree', 'btree', 'bts'].map((method) => ({ Access_Method: method })),
  );
});

test('INFO STATUS counts rows and columns', () => {
  expect(rows('INFO STATUS FOR part')).toMatchObject([
    { 'Table Name': 'part', Owner: 'informix', 'Number of Rows': '1', 'Number of Columns': '3' },
  ]);
});

test('INFO PRIVILEGES, ACCESS and REFERENCES show the grants', () => {
  const grants =
    'REVOKE ALL ON part FROM PUBLIC; GRANT SELECT, UPDATE (label), DELETE, REFERENCES (id) ON part TO ann;';
  const held = {
    User: 'ann',
    Select: 'All',
    Update: 'label',
    Insert: 'No',
    Delete: 'Yes',
    Index: 'No',
    Alter: 'No',
  };
  expect(rows(`${grants} INFO PRIVILEGES FOR part`)).toEqual([held]);
  expect(rows(`${grants} INFO ACCESS FOR part`)).toEqual([held]);
  expect(rows(`${grants} INFO REFERENCES FOR part`)).toEqual([{ User: 'ann', 'Column References': 'id' }]);
});

test.each([
  ['INFO COLUMNS FOR absent', /206: .*\(absent\)[^]*line 2\n/],
  ['INFO COLUMNS part', /201: [^]*line 2\nNear character position 14\n/],
  ['INFO', /201: [^]*TABLES, COLUMNS/],
  ['INFO TABLES FOR part', /201: /],
  ['INFO FRAGMENTS FOR part', /999: [^]*INFO FRAGMENTS/],
])('%s fails, and the script goes on', (statement, error) => {
  const { status, stderr } = runScript(`\n${statement}; BEGIN WORK`);
  expect(stderr).toMatch(error);
  expect([status, stderr]).toEqual([1, expect.stringContaining('Started transaction.')]);
});

test('INFO needs a database', () => {
  expect(datablade(['sql'], { input: 'INFO TABLES' }).stderr).toContain('349: ');
});

test('INFO is echoed, and works at the prompt', () => {
  const input = ['INFO\n', 'TABLES;\n', 'quit\n', 'INFO TABLES;\n'];
  expect(datablade(['sql', '-e', 'test'], { input, interactive: true }).stdout.trim()).toBe(
    'INFO\nTABLES;\n\nTable name',
  );
});
