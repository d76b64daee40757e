// A user's program that reaches everything which the package loads at first use, or reads from its own folder.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync } from 'node:fs';
import { createServer, defineBlade, SqlError, udr } from 'datablade-sdk';
import { binary, bts, etx, mq, node, packages, queueManager } from 'datablade-sdk/extensions';
import { lld } from 'datablade-sdk/lld';
import { mi_db_error_raise, MI_EXCEPTION } from 'datablade-sdk/mi';
import { compileBlade } from 'datablade-sdk/native';

const refuse = udr('refuse', { params: [], returns: 'integer' }, () =>
  mi_db_error_raise(null, MI_EXCEPTION, 'No.'),
);
const options = {
  blades: [defineBlade({ name: 'own', routines: [refuse] }), binary, bts, etx, lld, mq, node, packages],
  libraries: { 'shout.bld': compileBlade({ sources: ['shout.c'] }) },
  dataDir: mkdtempSync('data-'),
};

const first = createServer(options);
first.connect().exec(`${readFileSync('shout.sql', 'utf8')}
  CREATE TABLE notes (id INT PRIMARY KEY, body LVARCHAR);
  CREATE INDEX words ON notes (body bts_lvarchar_ops) USING bts (analyzer='snowball');
  INSERT INTO notes VALUES (1, 'running late')`);
first.close();

const server = createServer(options);
const db = server.connect();
assert.equal(db.call('shout', 'hey'), 'HEY!');
assert.equal(db.value("SELECT id FROM notes WHERE bts_contains(body, 'runs')"), 1);
assert.equal(db.call('newlevel', '1.2'), '1.2.1');
assert.equal(db.value(`SELECT BSON_VALUE_INT('{"n": 7}'::JSON::BSON, 'n') FROM notes`), 7);
assert.ok(queueManager(server));
assert.throws(
  () => db.call('refuse'),
  (error) => error instanceof SqlError && error.sqlcode === -937,
);
server.close();
console.log('The program works.');
