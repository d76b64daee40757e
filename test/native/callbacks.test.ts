import { failure } from '../support';
import { describeC, faultOf, fixture, register, start } from './support';

const library = fixture('callbacks.c');
const NAMES = ['handled', 'disabled', 'crashing', 'watch_session', 'endings', 'saved'];
const open = () =>
  start(
    library(),
    `CREATE TABLE t (n INT); ${register('watch(INT) RETURNS INT', ...NAMES.map((name) => `${name}() RETURNS INT`))}`,
  );

describeC('callbacks in C', () => {
  test('one that handles an error makes the call return MI_ERROR', () => {
    expect(open().db.call('handled')).toBe(0);
  });

  test('one that is disabled lets the error end the routine', () => {
    expect(failure(() => open().db.call('disabled'))).toMatchObject({ sqlcode: -206 });
  });

  test('a crash in one fails the statement, and the next works', () => {
    const { db } = open();
    expect(faultOf(() => db.call('crashing')).kind).toBe('crash');
    expect(db.call('handled')).toBe(0);
  });

  test('one is told how its transaction ends', () => {
    const { db } = open();
    for (const end of ['COMMIT', 'ROLLBACK', 'COMMIT'])
      db.exec(`BEGIN; INSERT INTO t VALUES (watch(0)); ${end}`);
    expect(db.call('endings')).toBe(21);
  });

  test('one that raises vetoes the commit', () => {
    const { db } = open();
    expect(failure(() => db.exec('BEGIN; INSERT INTO t VALUES (watch(1)); COMMIT'))).toMatchObject({
      sqlcode: -942,
    });
    expect(db.rows('SELECT n FROM t')).toEqual([]);
  });

  test('one whose library a restore has unloaded is not called', () => {
    const { server, db } = open();
    const clean = server.snapshot();
    db.call('watch_session');
    server.restore(clean);
    expect(() => db.close()).not.toThrow();
  });
});

describeC('save sets from C', () => {
  test('keep copies of rows', () => expect(open().db.call('saved')).toBe(0));
});
