import { inBothLanguages } from '../both-languages';
import * as port from './null-arguments';

describe.each(inBothLanguages('null-arguments', port))('NULL arguments in %s', (_, connect) => {
  test('without HANDLESNULLS, a NULL gives NULL and the routine is not called', () => {
    const db = connect();
    expect(db.rows('SELECT postage(grams) FROM orders ORDER BY id')).toEqual([[300], [150], [null], [900]]);
    expect(db.warnings).toEqual([]);
  });

  test('with HANDLESNULLS, the routine sees the NULL, warns, and returns NULL for that row alone', () => {
    const db = connect();
    expect(db.rows('SELECT postage_checked(grams) FROM orders ORDER BY id')).toEqual([
      [300],
      [150],
      [null],
      [900],
    ]);
    expect(db.warnings).toEqual([{ sqlstate: '01U01', message: 'A parcel has not been weighed.' }]);
  });

  test('MI_EXCEPTION fails the statement with -937', () => {
    expect(() => connect().call('postage', -1)).toThrow(
      expect.objectContaining({ sqlcode: -937, sqlstate: 'U0001', message: 'A weight cannot be negative.' }),
    );
  });
});
