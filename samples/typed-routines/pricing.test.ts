import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer, Decimal } from 'datablade-sdk';
import { pricing } from './pricing';

const db = createServer({ blades: [pricing] }).connect();
db.exec(readFileSync(join(__dirname, '..', 'shop.sql'), 'utf8'));

test('tax is rounded to the cent', () => {
  expect(db.call('with_tax', new Decimal('19.99'), 21)).toEqual(new Decimal('24.19'));
});

test('a routine in a SELECT can query the session that called it', () => {
  expect(db.rows('SELECT order_count(id) FROM customers ORDER BY id')).toEqual([[2], [1], [1]]);
});

test('instalments add up to the total', () => {
  expect(db.call<Decimal[]>('instalments', 100, 3).map(String)).toEqual(['33.33', '33.33', '33.34']);
});
