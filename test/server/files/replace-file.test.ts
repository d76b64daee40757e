import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { replaceFile } from '../../../server/files/replace-file';
import { connect, failure } from '../../support';

const db = connect("CREATE TABLE t (s VARCHAR(9)); INSERT INTO t VALUES ('new')");
const unload = (path: string) => db.exec(`UNLOAD TO '${path}' SELECT * FROM t`);
const read = (path: string) => fs.readFileSync(path, 'utf8');
const onPosix = process.platform === 'win32' ? test.skip : test;

let folder: string;
let file: string;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'replace-'));
  file = join(folder, 'rows.unl');
  fs.writeFileSync(file, 'old|\n');
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

test.each(['rows.unl', 'new.unl'])('a failure half way through %s leaves the folder as it was', (name) => {
  function* failing(): Generator<string> {
    yield 'half';
    throw new Error('no more');
  }
  expect(() => replaceFile(join(folder, name), failing())).toThrow('no more');
  expect([fs.readdirSync(folder), read(file)]).toEqual([['rows.unl'], 'old|\n']);
});

test('an UNLOAD that runs out of space keeps the earlier file', () => {
  const full = jest
    .spyOn(jest.requireActual<typeof fs>('node:fs'), 'writeFileSync')
    .mockImplementation(() => {
      throw new Error('ENOSPC: no space left on device, write');
    });
  const error = failure(() => unload(file));
  full.mockRestore();
  expect(error).toMatchObject({ sqlcode: -806, message: expect.stringMatching(/rows\.unl: ENOSPC/) });
  expect([fs.readdirSync(folder), read(file)]).toEqual([['rows.unl'], 'old|\n']);
});

onPosix('UNLOAD keeps the permissions of the file, and a link to it', () => {
  fs.chmodSync(file, 0o660);
  fs.symlinkSync('rows.unl', join(folder, 'link'));
  unload(join(folder, 'link'));
  expect([read(file), fs.statSync(file).mode & 0o777, fs.readlinkSync(join(folder, 'link'))]).toEqual([
    'new|\n',
    0o660,
    'rows.unl',
  ]);
});

onPosix('UNLOAD makes the file that a link points to', () => {
  fs.symlinkSync('later.unl', join(folder, 'link'));
  unload(join(folder, 'link'));
  expect(read(join(folder, 'later.unl'))).toBe('new|\n');
});

onPosix('UNLOAD writes into a named pipe', () => {
  const pipe = join(folder, 'pipe');
  execFileSync('mkfifo', [pipe]);
  const reader = fs.openSync(pipe, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  unload(pipe);
  expect([fs.readFileSync(reader, 'utf8'), fs.statSync(pipe).isFIFO()]).toEqual(['new|\n', true]);
  fs.closeSync(reader);
});

onPosix('UNLOAD to an open descriptor, such as a redirected /dev/stdout, goes on where that stands', () => {
  const descriptor = fs.openSync(file, 'a');
  unload(`/dev/fd/${descriptor}`);
  fs.writeSync(descriptor, 'more');
  fs.closeSync(descriptor);
  expect(read(file)).toBe('old|\nnew|\nmore');
});

test.each(['.', 'gone/rows.unl', 'gone/'])('UNLOAD cannot write to %s', (name) => {
  expect(failure(() => unload(`${folder}/${name}`)).sqlcode).toBe(-806);
  expect(fs.readdirSync(folder)).toEqual(['rows.unl']);
});
