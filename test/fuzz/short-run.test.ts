import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SqlError } from 'datablade-sdk';
import { describeC } from '../native/support';
import { testStatements } from './corpus';
import { TARGETS } from './targets';
import { newTally, Trial } from './trial';

const home = process.cwd();
const scratch = mkdtempSync(join(tmpdir(), 'datablade-fuzz-'));
beforeAll(() => process.chdir(scratch));
afterAll(() => {
  process.chdir(home);
  rmSync(scratch, { recursive: true });
});

for (const [name, { run, short }] of Object.entries(TARGETS).filter(([, { short }]) => short > 0)) {
  (name.endsWith('-c') ? describeC : describe)(name, () => {
    test('every input gives a result or a documented error, and the server works afterwards', () => {
      const tally = newTally();
      for (let seed = 0; seed < short; seed++) run(new Trial(seed, tally));
      expect(tally.findings).toEqual([]);
      expect(Math.min(tally.accepted, tally.refused)).toBeGreaterThan(0);
    });
  });
}

test('an error that is not a SqlError is a finding', () => {
  const trial = new Trial(7, newTally());
  for (const error of [new SqlError({ sqlcode: -201, text: 'refused' }), new RangeError('escaped')]) {
    trial.attempt(error.message, () => {
      throw error;
    });
  }
  expect(trial.tally).toMatchObject({ refused: 1, findings: [{ seed: 7, input: 'escaped' }] });
});

test('the long run finds statements in the tests to mutate', () => {
  expect(testStatements().flat().length).toBeGreaterThan(1000);
});
