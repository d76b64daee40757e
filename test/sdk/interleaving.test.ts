import { createServer, exploreSchedules, interleave } from 'datablade-sdk';
import { mi_client } from 'datablade-sdk/mi';

function bank() {
  const server = createServer();
  const [one, other] = [server.connect(), server.connect()];
  one.exec(`
    CREATE TABLE account (balance INT);
    INSERT INTO account VALUES (0);
    CREATE TABLE history (amount INT);
    CREATE PROCEDURE deposit(amount INT)
      DEFINE old INT;
      SELECT balance INTO old FROM account;
      UPDATE account SET balance = old + amount;
      INSERT INTO history VALUES (amount);
    END PROCEDURE`);
  const balance = () => one.value('SELECT balance FROM account');
  const race = {
    first: () => one.call('deposit', 1),
    second: () => other.call('deposit', 10),
    check: () => expect(balance()).toBe(11),
  };
  return { server, one, balance, race };
}

test('each statement of a routine is a yield point, and a locked row blocks', () => {
  const { server, race } = bank();
  const { schedules, failure } = exploreSchedules(server, race);
  expect(schedules.map(({ label, outcome }) => `${label} ${outcome}`)).toEqual([
    'SQL: SELECT passed',
    'SQL: UPDATE failed',
    'SQL: INSERT blocked',
  ]);
  expect(failure).toBe(schedules[1]);
});

test('exploring leaves the server as it was', () => {
  const { server, balance, race } = bank();
  exploreSchedules(server, race);
  expect(balance()).toBe(0);
});

test('interleave runs one schedule and leaves its outcome', () => {
  const { server, balance, race } = bank();
  expect(interleave(server, race, 1)).toEqual({ point: 1, label: 'SQL: UPDATE', outcome: 'passed' });
  expect(balance()).toBe(1);
  expect(() => interleave(server, race, 3)).toThrow('has 3');
});

test('the second piece of work is a client, and needs a session of its own', () => {
  const { server, one, race } = bank();
  expect(interleave(server, { ...race, second: () => expect(mi_client()).toBe(1) }).outcome).toBe('passed');
  expect(interleave(server, { ...race, second: () => one.call('deposit', 1) })).toMatchObject({
    outcome: 'failed',
    error: { message: expect.stringContaining('session of its own') },
  });
});

test('work with no yield point is refused, since nothing would be checked', () => {
  const { server, balance, race } = bank();
  expect(() => exploreSchedules(server, { ...race, first: balance })).toThrow('no yield point');
});
