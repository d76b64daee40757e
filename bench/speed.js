// Compares the built package with its peers: node speed.js [--scale N] [--clock cpu] [CASE...]
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const { performance } = require('node:perf_hooks');
const { parseArgs } = require('node:util');
const cases = require('./cases');
const startUp = require('./start-up');

const { values: options, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: { scale: { type: 'string', default: '1' }, clock: { type: 'string', default: 'wall' } },
});
/** The sides take turns, so that a slow spell of the machine falls on both. */
const [ROUNDS, STARTS, SLOW_STARTS] = [3, 21, 3];

const node = (...args) => execFileSync(process.execPath, args, { cwd: __dirname, encoding: 'utf8' });
const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

function inTurns(sides, rounds, measure) {
  const times = Object.fromEntries(sides.map((side) => [side, []]));
  for (let round = 0; round < rounds; round++)
    for (const side of sides) times[side].push(...measure(side, round));
  return sides.map((side) => [side, median(times[side])]);
}

function timeStarts({ programs }) {
  const all = { bare: startUp.BARE, ...programs() };
  const [[, bare], ...others] = inTurns(Object.keys(all), STARTS, (side, round) => {
    if (side === 'PGlite' && round >= SLOW_STARTS) return [];
    const start = performance.now();
    assert.equal(node('-e', all[side]), '42\n');
    return [performance.now() - start];
  });
  return others.map(([side, time]) => [side, time - bare]);
}

function timeCase({ sides }, name) {
  return inTurns(Object.keys(sides), ROUNDS, (side) =>
    JSON.parse(node('time-side.js', name, side, options.scale, options.clock)),
  );
}

const all = { ...startUp.CASES, ...cases };
const unknown = chosen.find((name) => !Object.hasOwn(all, name));
if (unknown) throw new Error(`There is no case ${unknown}. They are ${Object.keys(all).join(', ')}.`);

const shown = (time) => `${Number(time.toPrecision(3)).toLocaleString('en')} ms`;
console.log('| Work | Ours | Peer | Ratio | Target |\n| --- | --- | --- | --- | --- |');
for (const name of chosen.length > 0 ? chosen : Object.keys(all)) {
  const { title, target, programs } = all[name];
  const [[, ours], ...peers] = (programs ? timeStarts : timeCase)(all[name], name);
  const ratio = ours / peers[0][1];
  const peersText = peers.map(([side, time]) => `${side}: ${shown(time)}`).join('; ');
  console.log(
    `| ${title} | ${shown(ours)} | ${peersText} | ${ratio.toFixed(2)} | ${target ?? 'none'}${ratio > target ? ', missed' : ''} |`,
  );
}
