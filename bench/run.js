// Runs every benchmark on the built package. Each prints a table, and stops with an error at a wrong answer.
const { execFileSync } = require('node:child_process');

for (const script of [
  'speed.js',
  'commits.js',
  'memory.js',
  'large-objects.js',
  'text-search.js',
  'text-undo.js',
]) {
  execFileSync(process.execPath, ['--expose-gc', script], { cwd: __dirname, stdio: 'inherit' });
  console.log();
}
