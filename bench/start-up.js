// The work that is timed from the start of a process. Each program has to print 42.
const { C_ROUTINES, compileRoutines } = require('./engines');

const TYPESCRIPT = `
  const { createServer, defineBlade, udr } = require('datablade-sdk');
  const routines = [udr('add_one', { params: ['integer'], returns: 'integer' }, (n) => n + 1)];
  console.log(createServer({ blades: [defineBlade({ name: 'bench', routines })] }).connect().call('add_one', 41));`;

const PG_MEM = `
  const { newDb, DataType: { integer } } = require('pg-mem');
  const db = newDb().public;
  db.registerFunction({ name: 'add_one', args: [integer], returns: integer, implementation: (n) => n + 1 });
  console.log(db.one('SELECT add_one(41) AS n').n);`;

const PGLITE = `
  const db = new (require('@electric-sql/pglite').PGlite)();
  db.exec("CREATE FUNCTION add_one(n int) RETURNS int AS 'SELECT n + 1' LANGUAGE sql; SELECT add_one(41) AS n")
    .then((results) => console.log(results[1].rows[0].n)).then(() => db.close());`;

const inC = (call) => `
  const libraries = { 'bench.bld': ${JSON.stringify(compileRoutines())} };
  const db = require('datablade-sdk').createServer({ libraries }).connect();
  db.exec(${JSON.stringify(C_ROUTINES)});
  console.log(${call});`;

module.exports = {
  BARE: 'console.log(42)',
  CASES: {
    start: {
      title: 'Process start to a first routine result, less a bare start',
      target: 0.8,
      programs: () => ({ ours: TYPESCRIPT, 'pg-mem': PG_MEM, PGlite: PGLITE }),
    },
    'start-c': {
      title: 'The same to a first C call, with the runtime cached',
      target: 0.8,
      programs: () => ({ ours: inC("db.call('c_add_one', 41)"), 'pg-mem': PG_MEM }),
    },
    'start-api': {
      title: 'The same, where the routine calls the API',
      programs: () => ({ ours: inC("db.call('c_shout', '42')"), 'pg-mem': PG_MEM }),
    },
  },
};
