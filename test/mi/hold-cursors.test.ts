import { createServer, defineBlade, RoutineFault, udr } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';

function scene() {
  const log: string[] = [];
  const blocks: mi.Pointer[] = [];
  const INTEGER = { params: [], returns: 'integer' } as const;
  const routines = [
    udr('tally', INTEGER, (fparam) => {
      if (!mi.mi_fp_funcstate(fparam)) {
        blocks.push(mi.mi_dalloc(4, mi.PER_TRANSACTION));
        mi.mi_fp_setfuncstate(fparam, blocks.at(-1));
        mi.mi_register_callback(null, mi.MI_EVENT_END_XACT, () => void log.push('end'));
      }
      const state = mi.mi_fp_funcstate<mi.Pointer>(fparam)!;
      state.setInt32(0, state.getInt32() + 1);
      log.push(`row ${state.getInt32()}`);
      return state.getInt32();
    }),
    udr('peek', INTEGER, () => blocks[0].getInt32()),
  ];
  const db = createServer({ blades: [defineBlade({ name: 'tallies', routines })] }).connect();
  db.exec(`
    CREATE TABLE t (n INT);
    INSERT INTO t SELECT * FROM TABLE(LIST{1, 2, 3});
    CREATE PROCEDURE batches()
      DEFINE n INT;
      FOREACH WITH HOLD SELECT tally() INTO n FROM t
        BEGIN WORK;
        INSERT INTO others VALUES (n);
        COMMIT WORK;
      END FOREACH
    END PROCEDURE;
    CREATE TABLE others (n INT)`);
  return { db, log };
}

test('transaction memory and END_XACT from inside a hold cursor wait until it closes', () => {
  const { db, log } = scene();
  db.call('batches');
  expect(db.rows('SELECT n FROM others')).toEqual([[1], [2], [3]]);
  expect(log).toEqual(['row 1', 'row 2', 'row 3', 'end']);
  expect(() => db.call('peek')).toThrow(RoutineFault);
});

test('those from a query that has finished end with its transaction', () => {
  const { db, log } = scene();
  db.exec('BEGIN WORK; SELECT tally() FROM t');
  expect([db.call('peek'), log.at(-1)]).toEqual([3, 'row 3']);
  db.exec('COMMIT WORK');
  expect(log.at(-1)).toBe('end');
  expect(() => db.call('peek')).toThrow(RoutineFault);
});

test("those from outside it end at COMMIT, even while another's cursor is held", () => {
  const { db, log } = scene();
  const rows = db.prepare('SELECT n FROM t').iterate();
  rows.next();
  db.exec('BEGIN WORK; EXECUTE FUNCTION tally(); COMMIT WORK');
  expect(log).toEqual(['row 1', 'end']);
  expect(() => db.call('peek')).toThrow(RoutineFault);
});
