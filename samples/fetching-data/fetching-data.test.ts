import { inBothLanguages } from '../both-languages';
import * as port from './fetching-data';

describe.each(inBothLanguages('fetching-data', port))('fetching data in %s', (_, connect) => {
  test('a routine reads the column names, then every value of every row', () => {
    expect(connect().call('report', 'SELECT id, name, city FROM customers ORDER BY id')).toBe(
      'id,name,city\n1,Harbour Books,Cork\n2,Old Mill Bakery,Ghent\n3,North Star Cycles,-',
    );
  });

  test('a query with no rows still has columns', () => {
    expect(connect().call('report', 'SELECT id, total FROM orders WHERE id = 0')).toBe('id,total');
  });

  test('a value of a row type is a row, and so is a correlation name', () => {
    expect(connect().call('report', 'SELECT ROW(id, ROW(city)) AS r, c FROM customers c WHERE id = 1')).toBe(
      'r,c\n(1,(Cork)),(1,Harbour Books,Cork)',
    );
  });

  test('a routine in a SELECT runs its own query, which calls a routine', () => {
    const inner =
      "SELECT report('SELECT total FROM orders WHERE id = ' || id) AS inner FROM orders WHERE customer = ";
    expect(connect().rows('SELECT report(? || id) FROM customers WHERE id > 1 ORDER BY id', [inner])).toEqual(
      [['inner\ntotal\n240.00'], ['inner\ntotal\n1310.25']],
    );
  });

  test('a statement that is not a query is refused, and what it did is undone', () => {
    const db = connect();
    expect(() => db.call('report', 'DELETE FROM orders')).toThrow('report() needs a query.');
    expect(db.value('SELECT COUNT(*) FROM orders')).toBe(4);
  });
});
