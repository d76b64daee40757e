// The long run: `npm run fuzz -- [TARGET...] [--from SEED] [--cases N] [--show]`. It needs the built package.
// Cases run in a child process, so that one that hangs or crashes is reported as any other finding is.
const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { createInterface } = require('node:readline');
const { setTimeout, clearTimeout } = require('node:timers');
const { parseArgs } = require('node:util');
const ts = require('typescript');

const ROOT = join(__dirname, '../..');
const PATIENCE_MS = 30_000;

// The fuzzer's own files are compiled as they are loaded, and so is any source that the package does not export.
require.extensions['.ts'] = (module, path) => {
  const compilerOptions = { module: 'commonjs', target: 'es2022' };
  module._compile(ts.transpile(fs.readFileSync(path, 'utf8'), compilerOptions), path);
};
const { TARGETS } = require('./targets');
const { newTally, Trial } = require('./trial');

function work(name, from, to, show) {
  const note = fs.openSync('last-input', 'w');
  for (let seed = from; seed < to; seed++) {
    const tally = newTally();
    const announce = (input) => (show ? console.error(input) : fs.writeSync(note, `${input}\0\0`, 0));
    TARGETS[name].run(new Trial(seed, tally, announce));
    fs.writeSync(3, `${JSON.stringify(tally)}\n`);
  }
}

async function fuzz(name, from, to, show) {
  const total = newTally();
  const cwd = fs.mkdtempSync(join(tmpdir(), 'datablade-fuzz-'));
  for (let seed = from; seed < to;) {
    const args = [
      module.filename,
      '--child',
      name,
      `--from=${seed}`,
      `--cases=${to - seed}`,
      ...(show ? ['--show'] : []),
    ];
    const env = { ...process.env, TMPDIR: cwd };
    const child = spawn(process.execPath, args, { cwd, env, stdio: ['ignore', 'ignore', 'inherit', 'pipe'] });
    const closed = once(child, 'close');
    const timer = setTimeout(() => child.kill('SIGKILL'), PATIENCE_MS);
    for await (const line of createInterface({ input: child.stdio[3] })) {
      const { accepted, refused, findings } = JSON.parse(line);
      total.accepted += accepted;
      total.refused += refused;
      total.findings.push(...findings);
      seed++;
      timer.refresh();
    }
    const [status, signal] = await closed;
    clearTimeout(timer);
    if (status === 0 && seed === to) break;
    const [input] = fs.readFileSync(join(cwd, 'last-input'), 'utf8').split('\0\0');
    total.findings.push({
      seed: seed++,
      input,
      error: child.killed ? 'It hung.' : `The process ended: ${signal ?? status}.`,
    });
  }
  fs.rmSync(cwd, { recursive: true });
  return total;
}

/** Findings that were thrown from one place are one kind, of which the shortest input is shown. */
function print(name, cases, { accepted, refused, findings }) {
  console.log(`${name}: ${cases} cases, ${accepted} results, ${refused} errors, ${findings.length} findings`);
  const kinds = new Map();
  for (const finding of findings.sort((a, b) => b.input.length - a.input.length))
    kinds.set(/\n +at .*\/dist\/.*/.exec(finding.error)?.[0] ?? finding.seed, finding);
  for (const { seed, input, error } of kinds.values()) {
    const lines = [input.slice(0, 900), ...error.split('\n', 5)].map((line) => line.replace(ROOT, ''));
    console.log(`  npm run fuzz -- ${name} --from ${seed} --cases 1 --show\n    ${lines.join('\n    ')}`);
  }
  if (findings.length > 0) process.exitCode = 1;
}

/** The store's decoder has property tests of its own, which only need more runs. */
function fuzzStore(cases) {
  const env = { ...process.env, DATABLADE_FUZZ_RUNS: String(cases) };
  const args = [require.resolve('jest/bin/jest'), '--testTimeout=3600000', 'test/persistence/damage'];
  const { status } = spawnSync(process.execPath, args, { cwd: ROOT, env, stdio: 'inherit' });
  console.log(
    `store: ${cases} damaged and ${cases} forged stores, ${status === 0 ? 'no findings' : 'FAILED'}`,
  );
  if (status !== 0) process.exitCode = 1;
}

async function main() {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
  const options = { from: text, cases: text, child: text, show: flag };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const from = Number(values.from ?? 0);
  if (values.child) return work(values.child, from, from + Number(values.cases), values.show);
  const known = [...Object.keys(TARGETS), 'store'];
  for (const name of positionals.length > 0 ? positionals : known) {
    if (!known.includes(name)) throw new Error(`There is no target ${name}, only ${known.join(', ')}.`);
    const cases = Number(values.cases ?? TARGETS[name]?.long ?? 2000);
    if (name === 'store') fuzzStore(cases);
    else print(name, cases, await fuzz(name, from, from + cases, values.show));
  }
}

main();
