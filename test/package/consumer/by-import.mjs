import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createServer, defineBlade, SqlError, udr } from 'datablade-sdk';
import { mi_db_error_raise, MI_MESSAGE } from 'datablade-sdk/mi';
import { compileBlade, includeDir } from 'datablade-sdk/native';
import required from './by-require.cjs';

// Node finds the names of a CommonJS module by reading its text, and could miss some.
for (const entry of ['datablade-sdk', 'datablade-sdk/mi', 'datablade-sdk/native', 'datablade-sdk/lld']) {
  const imported = await import(entry);
  const lost = Object.entries(createRequire(import.meta.url)(entry)).filter(
    ([name, value]) => imported[name] !== value,
  );
  assert.deepEqual(lost, []);
}

const warn = udr('warn', { params: [], returns: 'integer' }, () =>
  mi_db_error_raise(null, MI_MESSAGE, 'Hm.'),
);
const db = createServer({
  blades: [required.maths, defineBlade({ name: 'imported', routines: [warn] })],
  libraries: { 'shout.bld': compileBlade({ sources: ['shout.c'] }) },
}).connect();

// Routines that required the API and routines that imported it run on one server.
assert.equal(db.call('add_one', 41), 42);
assert.throws(
  () => db.call('refuse', 1),
  (error) => error instanceof SqlError && error.sqlcode === -937,
);
db.call('warn');
assert.deepEqual(db.warnings, [{ sqlstate: '01U01', message: 'Hm.' }]);

db.exec(readFileSync('shout.sql', 'utf8'));
assert.equal(db.call('shout', 'hey'), 'HEY!');
assert.ok(existsSync(`${includeDir}/mi.h`));
