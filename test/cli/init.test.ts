import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../../package.json';
import { datablade, directory } from './datablade';

// test/package/run.sh installs the projects and runs their tests.

test('a project carries the package, and is named after its folder', () => {
  const project = join(directory, "3 Zoë's Shapes");
  const read = (path: string) => readFileSync(join(project, path), 'utf8');
  mkdirSync(join(project, '.git'), { recursive: true });
  const { status, stdout } = datablade(['init', project, '--language', 'c'], { env: process.env });
  expect([status, stdout]).toEqual([0, expect.stringContaining('npm install\n  npm test\n')]);

  const tarball = `vendor/datablade-sdk-${version}.tgz`;
  expect(JSON.parse(read('package.json'))).toMatchObject({
    name: 'blade_3_zoe_s_shapes',
    devDependencies: { 'datablade-sdk': `file:${tarball}`, jest: expect.any(String) },
  });
  expect(read('src/register.sql')).toContain('/blade_3_zoe_s_shapes.bld(clamp)');
  expect(read('.gitignore')).toContain('node_modules/');
  const packed = execFileSync('tar', ['tzf', tarball], { cwd: project, encoding: 'utf8' }).split('\n');
  expect(packed).toEqual(
    expect.arrayContaining(['package/native/include/mi.h', 'package/templates/common/_gitignore']),
  );
});

test.each(['package.json', 'src', '.gitignore'])('a folder that has a file %s is left as it is', (name) => {
  const project = join(directory, `has ${name}`);
  mkdirSync(project);
  writeFileSync(join(project, name), 'mine');
  expect(datablade(['init', project])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`already has ${name}, so nothing was written`),
  });
  expect([readdirSync(project), readFileSync(join(project, name), 'utf8')]).toEqual([[name], 'mine']);
});

test('a disk that fills up leaves no half of a project', () => {
  const project = join(directory, 'full');
  mkdirSync(join(project, '.git'), { recursive: true });
  const fs = jest.requireActual<{ writeFileSync: typeof writeFileSync }>('node:fs');
  const write = fs.writeFileSync;
  const full = jest.spyOn(fs, 'writeFileSync').mockImplementation((file, content) => {
    if (typeof file === 'number' && typeof content !== 'string') throw new Error('ENOSPC');
    write(file, content);
  });
  const { stderr } = datablade(['init', project], { env: process.env });
  full.mockRestore();
  expect([stderr, readdirSync(project)]).toEqual([expect.stringContaining('ENOSPC'), ['.git']]);
});

test('without npm, nothing is written', () => {
  const project = join(directory, 'no npm');
  expect(datablade(['init', project], { env: { PATH: directory } }).stderr).toContain('npm is needed');
  expect(existsSync(project)).toBe(false);
});
