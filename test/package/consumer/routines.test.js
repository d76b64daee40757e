const { readFileSync } = require('node:fs');
const { createServer, defineBlade, udr } = require('datablade-sdk');
const { compileBlade } = require('datablade-sdk/native');

test('a typed routine runs', () => {
  const twice = udr('twice', { params: ['integer'], returns: 'integer' }, (i) => 2 * i);
  const db = createServer({ blades: [defineBlade({ name: 'maths', routines: [twice] })] }).connect();
  expect(db.query('SELECT twice(?) AS n FROM sysmaster:sysdual', [21])).toStrictEqual([{ n: 42 }]);
});

test('a C routine runs', () => {
  const db = createServer({ libraries: { 'shout.bld': compileBlade({ sources: ['shout.c'] }) } }).connect();
  db.exec(readFileSync('shout.sql', 'utf8'));
  expect(db.call('shout', 'hey')).toBe('HEY!');
});
