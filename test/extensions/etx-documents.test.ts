import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer, type Session } from 'datablade-sdk';
import { etx } from 'datablade-sdk/extensions';
import { failure } from '../support';

const folder = mkdtempSync(join(tmpdir(), 'datablade-etx-'));
afterAll(() => rmSync(folder, { recursive: true }));

const LONG = `${'filler '.repeat(9000)}elm`;
const FILE =
  "Row('text', '1', Row('IFX_FILE', NULL::LLD_Lob, ?::LVARCHAR)::LLD_Locator, NULL::LVARCHAR)::IfxDocDesc";
const stored = (kind: string, protocol = `IFX_${kind}`): string =>
  `Row('text', '1', Row('${protocol}', FileTo${kind}(?, 'client')::LLD_Lob, NULL::LVARCHAR)::LLD_Locator, NULL::LVARCHAR)::IfxDocDesc`;
let files = 0;

function fileOf(text: string): string {
  const path = join(folder, `file-${files++}`);
  writeFileSync(path, text);
  return path;
}

function table(type: string, kind: string, db = createServer({ blades: [etx] }).connect()): Session {
  db.exec(
    `CREATE TABLE docs (id SERIAL, body ${type}); CREATE INDEX i ON docs (body etx_${kind}_ops) USING etx`,
  );
  return db;
}

function add(db: Session, value: string, ...params: string[]): void {
  db.exec(`INSERT INTO docs (body) VALUES (${value})`, params);
}

function find(db: Session, clue: string): unknown[] {
  return db.rows('SELECT id FROM docs WHERE etx_contains(body, ?) ORDER BY id', [clue]).flat();
}

function marked(db: Session, clue: string): unknown[] {
  const view = "etx_ViewHilite(etx_GetHilite(body, rc), '<', '>')";
  return db
    .rows(`SELECT ${view} FROM docs WHERE etx_contains(body, ?, rc # etx_ReturnType) ORDER BY id`, [clue])
    .flat();
}

describe('an IfxDocDesc', () => {
  test('leads to a file, a CLOB or a BLOB, row by row', () => {
    const db = table('IfxDocDesc', 'doc');
    [FILE, stored('CLOB'), stored('BLOB')].forEach((value, i) => add(db, value, fileOf(`oak ${i}`)));
    add(db, 'NULL');
    expect(marked(db, 'oak')).toEqual(['<oak> 0', '<oak> 1', '<oak> 2']);
    db.exec('BEGIN WORK; DELETE FROM docs WHERE id < 3');
    expect(find(db, 'oak')).toEqual([3]);
    db.exec('ROLLBACK WORK');
    expect(find(db, 'oak')).toEqual([1, 2, 3]);
  });

  test.each([FILE, 'body'])('has its edited file read again when its column is set (%#)', (value) => {
    const [db, path] = [table('IfxDocDesc', 'doc'), fileOf('oak')];
    add(db, FILE, path);
    writeFileSync(path, 'elm');
    expect([find(db, 'oak'), find(db, 'elm')]).toEqual([[1], []]);
    db.exec(`UPDATE docs SET body = ${value}`, value === FILE ? [path] : []);
    expect([find(db, 'oak'), find(db, 'elm')]).toEqual([[], [1]]);
  });

  test('does not have its file read when another column is set', () => {
    const [db, path] = [table('IfxDocDesc', 'doc'), fileOf('oak')];
    db.exec('ALTER TABLE docs ADD note INT');
    add(db, FILE, path);
    rmSync(path);
    db.exec('UPDATE docs SET note = 1');
    expect(find(db, 'oak')).toEqual([1]);
  });

  test('that leads nowhere is refused', () => {
    const db = table('IfxDocDesc', 'doc');
    expect(() => add(db, FILE, join(folder, 'absent'))).toThrow(/absent: ENOENT/);
    for (const protocol of ['IFX_BLOB', 'IFX_FILE', 'TAPE'])
      expect(() => add(db, stored('CLOB', protocol), fileOf('oak'))).toThrow(/leads to no document/);
    expect(db.value('SELECT COUNT(*) FROM docs')).toBe(0);
  });

  test('whose file has gone can be deleted from a data directory', () => {
    const options = { blades: [etx], dataDir: join(folder, 'gone') };
    const [first, path] = [createServer(options), fileOf('oak')];
    const db = table('IfxDocDesc', 'doc', first.connect());
    for (const each of [path, fileOf('oak')]) add(db, FILE, each);
    first.close();
    rmSync(path);
    const second = createServer(options);
    const again = second.connect();
    expect(() => find(again, 'oak')).toThrow(/ENOENT/);
    again.exec('SET INDEXES i DISABLED; DELETE FROM docs WHERE id = 1; SET INDEXES i ENABLED');
    expect(find(again, 'oak')).toEqual([2]);
    second.close();
  });
});

describe('an IfxMRData', () => {
  test('takes a string, or a copy of a file of any size', () => {
    const [db, path] = [table('IfxMRData', 'mrd'), fileOf('oak é')];
    add(db, "'an oak'");
    add(db, `Row('${path}', 'client')::IfxMRData`);
    add(db, `Row('${fileOf(LONG)}', 'server')::IfxMRData`);
    rmSync(path);
    expect([marked(db, 'oak'), find(db, 'elm')]).toEqual([['an <oak>', '<oak> é'], [3]]);
    expect(() => add(db, `Row('${path}', 'server')::IfxMRData`)).toThrow(/ENOENT/);
    expect(() => add(db, `Row('${path}', 'moon')::IfxMRData`)).toThrow(/'client'/);
  });

  test('is a CLOB beyond 2,040 bytes, and text again when it is cast', () => {
    const db = table('IfxMRData', 'mrd');
    const texts = ['é'.repeat(1020), `${'é'.repeat(1020)}x`];
    for (const text of texts) add(db, '?', text);
    const [short, long] = db.rows('SELECT body FROM docs ORDER BY id').flat();
    expect([short, db.readLargeObjectText(long as Uint8Array)]).toEqual(texts);
    expect(db.rows('SELECT body::LVARCHAR(3000) FROM docs ORDER BY id').flat()).toEqual(texts);
  });

  test('equals another of the same text, however long', () => {
    const db = table('IfxMRData', 'mrd');
    for (const text of ['x'.repeat(3000), 'x'.repeat(3000), 'y'.repeat(3000)]) add(db, '?', text);
    expect(db.rows('SELECT id FROM docs WHERE body = ? ORDER BY 1', ['x'.repeat(3000)])).toEqual([[1], [2]]);
    expect(db.value('SELECT COUNT(DISTINCT body) FROM docs')).toBe(2);
  });

  test('keeps its CLOB in a data directory', () => {
    const options = { blades: [etx], dataDir: join(folder, 'kept') };
    const first = createServer(options);
    add(table('IfxMRData', 'mrd', first.connect()), `Row('${fileOf(LONG)}', 'server')::IfxMRData`);
    first.close();
    const second = createServer(options);
    expect(find(second.connect(), 'elm')).toEqual([1]);
    second.close();
  });
});

test.each([FILE, `Row(${FILE})`, `Row(${FILE}, 'SEARCH_TYPE = WORD')`])(
  'an IfxDocDesc stands for its text as a clue: %#',
  (clue) => {
    const db = createServer({ blades: [etx] }).connect();
    db.exec('CREATE TABLE u (body LVARCHAR); CREATE INDEX u_etx ON u (body etx_lvarc_ops) USING etx');
    for (const text of ['an oak', 'an elm', 'a yew']) db.exec('INSERT INTO u VALUES (?)', [text]);
    const search = `SELECT body FROM u WHERE etx_contains(body, ${clue}) ORDER BY 1`;
    expect(db.rows(search, [fileOf('yew oak')]).flat()).toEqual(['a yew', 'an oak']);
  },
);

test('an index cannot have a FILLFACTOR', () => {
  const db = createServer({ blades: [etx] }).connect();
  const script = 'CREATE TABLE u (b LVARCHAR); CREATE INDEX i ON u (b etx_lvarc_ops) USING etx FILLFACTOR 50';
  expect(failure(() => db.exec(script)).sqlcode).toBe(-9858);
});

test.each(['Row(1)', "Row('oak', 2)", "Row('oak', '', '')"])('%s is no search', (clue) => {
  const db = table('LVARCHAR', 'lvarc');
  expect(() => db.rows(`SELECT id FROM docs WHERE etx_contains(body, ${clue})`)).toThrow(
    'takes Row(clue) or',
  );
});
