const assert = require('node:assert/strict');
const { createServer, defineBlade, iterator, udr } = require('datablade-sdk');
const { mi_db_error_raise, MI_EXCEPTION } = require('datablade-sdk/mi');

const INTEGER = { params: ['integer'], returns: 'integer' };
const maths = defineBlade({
  name: 'maths',
  routines: [
    udr('add_one', { ...INTEGER, variant: false }, (i) => i + 1),
    iterator('upto', INTEGER, function* (last) {
      for (let i = 1; i <= last; i++) yield i;
    }),
    udr('refuse', INTEGER, () => mi_db_error_raise(null, MI_EXCEPTION, 'No.')),
  ],
});

const db = createServer({ blades: [maths] }).connect();
assert.equal(db.call('add_one', 41), 42);
assert.deepEqual(db.query('SELECT add_one(n) AS m FROM TABLE(upto(?)) t(n)', [2]), [{ m: 2 }, { m: 3 }]);
assert.deepEqual(
  Object.keys(require.cache).filter((path) => path.includes('koffi')),
  [],
  'the FFI loads only for C',
);

module.exports = { maths };
