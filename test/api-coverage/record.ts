// Notes which API functions each test file calls, for check.ts.
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { call } from '../../mi/core/context';

const folder = process.env.API_CALLS_FOLDER;
// That file calls every function without looking at what it does.
if (folder && !expect.getState().testPath?.endsWith('bad-arguments.test.ts')) {
  const called = new Set<string>();
  let current = call.name;
  Object.defineProperty(call, 'name', { get: () => current, set: (name) => called.add((current = name)) });
  afterAll(() => writeFileSync(join(folder, randomUUID()), [...called].join('\n')));
}
