// Times the checks of C's accesses to memory, in CPU time: node memory-checks.js
const { join } = require('node:path');
const { createServer } = require('datablade-sdk');
const { compileBlade } = require('datablade-sdk/native');

const COUNT = 5_000_000;
const ROUTINES = ['c_loads(INT, INT)', 'c_copies(INT)', 'c_prints(INT)'];
const CASES = {
  'A load from a block': ['c_loads', COUNT, 1],
  'A load from other memory': ['c_loads', COUNT, 0],
  'memcpy of 16 bytes between blocks': ['c_copies', COUNT],
  'sprintf of a number and a word into a block': ['c_prints', COUNT],
};

const library = compileBlade({ sources: [join(__dirname, 'memory-checks.c')] });
const db = createServer({ libraries: { 'checks.bld': library } }).connect();
for (const routine of ROUTINES)
  db.exec(`CREATE FUNCTION ${routine} RETURNS INT EXTERNAL NAME 'checks.bld' LANGUAGE C`);

function nanoseconds(call) {
  const before = process.cpuUsage();
  db.call(...call);
  const { user, system } = process.cpuUsage(before);
  return ((user + system) * 1000) / COUNT;
}

for (const [title, call] of Object.entries(CASES)) {
  const best = Math.min(...Array.from({ length: 5 }, () => nanoseconds(call)));
  console.log(`${title}: ${best.toFixed(1)} ns`);
}
