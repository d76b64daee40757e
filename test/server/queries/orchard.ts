import type { Session } from 'datablade-sdk';
import { connect } from '../../support';

/** Plot 3 has no trees, tree 13 has no plot, and trees 12 and 13 were never picked. */
export function orchard(options?: Parameters<typeof connect>[1]): Session {
  return connect(
    `CREATE TABLE plots (plot INT, soil VARCHAR(8));
     INSERT INTO plots VALUES (1, 'clay');
     INSERT INTO plots VALUES (2, 'sand');
     INSERT INTO plots VALUES (3, NULL);
     CREATE TABLE trees (tree INT, plot INT, fruit VARCHAR(8), height INT);
     INSERT INTO trees VALUES (10, 1, 'pear', 4);
     INSERT INTO trees VALUES (11, 1, 'plum', 2);
     INSERT INTO trees VALUES (12, 2, 'pear', 4);
     INSERT INTO trees VALUES (13, NULL, 'fig', NULL);
     CREATE TABLE picks (tree INT, kilos INT);
     INSERT INTO picks VALUES (10, 30);
     INSERT INTO picks VALUES (10, 50);
     INSERT INTO picks VALUES (11, 5)`,
    options,
  );
}

/** A query's rows in one line: `1 a; 2 null`. */
export function answer(db: Session, sql: string): string {
  return db
    .rows(sql)
    .map((row) => row.map(String).join(' '))
    .join('; ');
}

/** States a rule by queries on the orchard, each with its answer or its error number. */
export function rule(
  name: string,
  cases: readonly (readonly [sql: string, expected: string | number])[],
): void {
  describe(name, () => {
    test.each(cases)('%s', (sql, expected) => {
      const db = orchard();
      if (typeof expected === 'string') expect(answer(db, sql)).toBe(expected);
      else expect(() => db.exec(sql)).toThrow(expect.objectContaining({ sqlcode: expected }));
    });
  });
}
