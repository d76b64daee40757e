import { codeOf, connect } from '../../support';
import { rule } from './orchard';

rule('a name means the column of the innermost query that has one', [
  ['SELECT (SELECT MAX(plot) FROM trees) FROM plots WHERE plot = 3', '2'],
  ["SELECT (SELECT COUNT(*) FROM trees WHERE soil = 'clay') FROM plots ORDER BY plot", '4; 0; 0'],
  ['SELECT informix.plots.soil FROM plots WHERE plot = 1', 'clay'],
]);

test("in a trigger's action, a bare name is a column before it is the triggering row", () => {
  const db =
    connect(`CREATE TABLE sales (amount INT); CREATE TABLE tally (n INT); INSERT INTO tally VALUES (1);
    CREATE TRIGGER add_up INSERT ON sales REFERENCING NEW AS n FOR EACH ROW (UPDATE tally SET n = n + n.amount);
    INSERT INTO sales VALUES (4)`);

  expect(db.value('SELECT n FROM tally')).toBe(5);
});

test('a row variable is a table of one row', () => {
  const db = connect(`CREATE FUNCTION second_field() RETURNS INT;
      DEFINE pair ROW(x INT, y INT);
      LET pair = ROW(3, 4);
      RETURN (SELECT y FROM TABLE(pair));
    END FUNCTION`);

  expect(db.call('second_field')).toBe(4);
});

test("a view whose * has lost a column fails, rather than give its neighbour's values", () => {
  const db = connect('CREATE TABLE t (a INT, b INT); CREATE VIEW v AS SELECT * FROM t; ALTER TABLE t DROP a');

  expect(codeOf(db, 'SELECT a FROM v')).toBe(-217);
});
