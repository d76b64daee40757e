import { spawnSync } from 'node:child_process';
import { LOAD_PACKAGE } from './script';
import { describeC, file, fixture, register } from './support';

const [bugs, endless] = [fixture('bugs.c'), fixture('endless.c')];

describeC('in worker threads', () => {
  test('each contains its own crashes and timeouts, while the others run and end', () => {
    const script = file(
      'threads.js',
      `const { Worker, isMainThread, parentPort } = require('node:worker_threads');
       ${LOAD_PACKAGE}
       function kinds() {
         return ${JSON.stringify([
           [bugs(), 'follow_null'],
           [bugs(), 'recurse'],
           [bugs(), 'give_up'],
           [endless(), 'spin'],
         ])}.map(([library, name]) => {
           const db = createServer({ libraries: { 'test.bld': library }, routineTimeoutMs: name === 'spin' ? 20 : undefined }).connect();
           db.exec(${JSON.stringify(register('NAME(INT) RETURNS INT'))}.replace('NAME', name));
           try { db.call(name, 0); } catch (error) { return error.kind; }
         }).join();
       }
       if (!isMainThread) parentPort.postMessage(kinds());
       else for (const _ of [1, 2]) new Worker(__filename).on('message', console.log).on('exit', () => console.log(kinds()));`,
    );
    const { status, stdout, stderr } = spawnSync(process.execPath, [script], { encoding: 'utf8' });
    expect({ status, stdout, stderr }).toEqual({
      status: 0,
      stdout: 'crash,crash,crash,timeout\n'.repeat(4),
      stderr: '',
    });
  });
});
