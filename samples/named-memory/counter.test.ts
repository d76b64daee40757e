import { createServer, exploreSchedules, interleave } from 'datablade-sdk';
import { counting } from './counter';

function twoSessions() {
  const server = createServer({ blades: [counting] });
  const [one, other] = [server.connect(), server.connect()];
  const raceOf = (routine: string) => ({
    first: () => one.call(routine),
    second: () => other.call(routine),
    check: () => expect(one.call('hits')).toBe(2),
  });
  return { server, one, other, raceOf };
}

test('without a lock, an update is lost when the other session runs at the yield', () => {
  const { server, raceOf } = twoSessions();
  expect(exploreSchedules(server, raceOf('hit_unlocked')).failure).toMatchObject({ label: 'mi_yield()' });
});

test('with the lock, no schedule fails: the other session goes first, or has to wait', () => {
  const { server, raceOf } = twoSessions();
  const { schedules, failure } = exploreSchedules(server, raceOf('hit'));

  expect(failure).toBeUndefined();
  expect(schedules.map(({ label, outcome }) => [label, outcome])).toEqual([
    ['mi_lock_memory("hit counter")', 'passed'],
    ['mi_yield()', 'blocked'],
    ['mi_unlock_memory("hit counter")', 'blocked'],
  ]);
  expect(server.findings()).toEqual([]);
});

test('mi_try_lock_memory gives MI_LOCK_IS_BUSY while the other session holds the lock', () => {
  const { server, one, other } = twoSessions();
  let attempt: unknown;
  const atTheYield = 1;
  interleave(
    server,
    { first: () => one.call('hit'), second: () => (attempt = other.call('try_hit')) },
    atTheYield,
  );

  expect(attempt).toBeNull();
  expect(other.call('try_hit')).toBe(2);
});
