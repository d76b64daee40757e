const { mkdtempSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

/** Only a run of the whole suite can tell that a function has no test. */
module.exports = ({
  testPathPatterns,
  testNamePattern,
  shard,
  onlyChanged,
  watch,
  watchAll,
  nonFlagArgs,
}) => {
  const partial =
    testPathPatterns.isSet() ||
    nonFlagArgs.length > 0 ||
    testNamePattern ||
    shard ||
    onlyChanged ||
    watch ||
    watchAll;
  if (!partial) process.env.API_CALLS_FOLDER = mkdtempSync(join(tmpdir(), 'datablade-calls-'));
};
