import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { createServer, defineBlade, lazyBlade, udr } from 'datablade-sdk';
import * as extensions from 'datablade-sdk/extensions';
import { BUNDLED_BLADES } from '../../cli/bundled-blades';
import { runStandIn } from '../../cli/home/stand-in';
import { namesOf } from '../../sdk/bundled-blades';
import { datablade, directory, file, runScript } from '../cli/datablade';
import { describeC } from '../native/support';

/** The values that a script's statements print under `(expression)`, and the numbers of its errors. */
function outcome({ output }: { output: string }): string[] {
  return [...output.matchAll(/^\(expression\) +(\S.*?) *$|^ *\(\w+\) *\n\n *(\S.*?) *$|^ *(\d+): /gm)].map(
    ([, beside, below, error]) => beside ?? below ?? `-${error}`,
  );
}
const run = (script: string, ...flags: string[]) => outcome(runScript(script, flags));

function stored() {
  const data = join(mkdtempSync(join(directory, 'stored')), 'data');
  datablade(['sql', '--data', data], { input: 'CREATE DATABASE test WITH LOG' });
  return { data, sql: (script: string, ...flags: string[]) => run(script, '--data', data, ...flags) };
}

const OWN_NODE = 'CREATE DISTINCT TYPE node AS INTEGER;';
const constant = (signature: string, value: string) =>
  `CREATE FUNCTION ${signature} RETURNS LVARCHAR; RETURN '${value}'; END FUNCTION;`;

describe('the table of names', () => {
  /** What a statement cannot be lacking before it has one of the blade's types, tables or access methods. */
  const DEPENDENT =
    /^(compare|(not)?equal|(less|greater)than(orequal)?|(octet_)?length|locopy|lotofile|lohandles)$/;

  test.each(BUNDLED_BLADES.map((entry) => [entry.module, entry] as const))(
    'has what %s creates',
    (_, entry) => {
      const sql = entry.blade.registrationSql().toLowerCase();
      const created = (what: string) => [
        ...new Set(
          [...sql.matchAll(new RegExp(`^\\s*create (?:${what}) (?:\\S+\\.)?(\\w+)`, 'gm'))].map(
            ([, name]) => name,
          ),
        ),
      ];
      const called = [...sql.matchAll(/ cast \(.* with (\w+)\)|\bam_\w+ *= *(\w+)/g)].map(
        ([, cast, purpose]) => cast ?? purpose,
      );
      const expected = {
        types: created('(?:opaque|distinct|row) type'),
        routines: created('function|procedure|aggregate').filter(
          (name) => !DEPENDENT.test(name) && !called.includes(name),
        ),
        tables: created('table'),
        accessMethods: created('(?:primary|secondary) access_method'),
        operatorClasses: created('opclass'),
      };
      for (const [kind, names] of Object.entries(expected))
        expect({ [kind]: namesOf(entry, kind as keyof typeof expected).sort() }).toEqual({
          [kind]: names.sort(),
        });
    },
  );

  test('has every blade of the entry point', () => {
    const blades = Object.values(extensions).filter((each) => typeof each === 'object');
    expect(BUNDLED_BLADES.map(({ blade }) => blade.name).sort()).toEqual(
      [...blades.map(({ name }) => name), 'lld'].sort(),
    );
  });
});

describe('the command registers a blade', () => {
  test.each([
    ['a routine', "EXECUTE FUNCTION newlevel('1.2')"],
    ['a cast', "SELECT '1.2.1'::node FROM sysmaster:sysdual"],
    ['a column', "CREATE TABLE t (n node); INSERT INTO t VALUES ('1.2.1'); SELECT n::lvarchar || '' FROM t"],
    [
      'a variable of a routine that a query calls',
      `CREATE FUNCTION f() RETURNS LVARCHAR; DEFINE n node; LET n = '1.2.1'; RETURN n::LVARCHAR; END FUNCTION;
       SELECT f() FROM sysmaster:sysdual`,
    ],
  ])('for %s', (_, script) => {
    expect(runScript(script)).toMatchObject({ status: 0, stdout: expect.stringContaining('1.2.1') });
  });

  test('or two, for one statement', () => {
    expect(runScript('CREATE TABLE t (n node, l lld_locator)').status).toBe(0);
  });

  test('and no other', () => {
    const types = "SELECT MAX(name) FROM sysxtdtypes WHERE name IN ('node', 'lld_lob') GROUP BY name;";
    const { stdout } = runScript(`EXECUTE FUNCTION nothing(); EXECUTE FUNCTION depth('1.1'); ${types}`);
    expect(stdout).toContain('node');
    expect(stdout).not.toContain('lld_lob');
  });

  test('again after a rollback or a failure took it away', () => {
    const call = (node: string) => `EXECUTE FUNCTION depth('${node}');`;
    expect(run(`BEGIN; ${call('1.1')} ROLLBACK; EXECUTE FUNCTION depth(1, 2); ${call('1.1.1')}`)).toEqual([
      '2',
      '-674',
      '3',
    ]);
  });

  test('for a user who may create nothing', () => {
    const script = `GRANT CONNECT TO guest; SET SESSION AUTHORIZATION TO 'guest'; EXECUTE FUNCTION depth('1.1');
      SELECT TRIM(owner) || '' FROM sysprocedures WHERE procname = 'depth'`;
    expect(run(script)).toEqual(['2', 'informix']);
  });

  test('only in a logged database, and says so', () => {
    const { stderr } = runScript('CREATE DATABASE plain; CREATE TABLE t (n node);');
    expect(stderr).toMatch(/9628: Type \(node\) not found[^]*Node\.2\.0.*plain was not created WITH LOG/);
  });

  test('that a data directory keeps, for the command and for a server that is given it', () => {
    const { data, sql } = stored();
    sql("CREATE TABLE t (n node PRIMARY KEY); INSERT INTO t VALUES ('1.10'); INSERT INTO t VALUES ('1.9')");
    expect(sql('SELECT newlevel(MAX(n)) FROM t')).toEqual(['1.10.1']);
    const server = createServer({ dataDir: data, blades: [extensions.node] });
    expect(server.connect().value('SELECT MIN(n) FROM t')).toBe('1.9');
    server.close();
    expect(sql('SELECT newlevel(MIN(n)) FROM t')).toEqual(['1.9.1']);
  });

  test('that a data directory does not keep if its transaction never committed', () => {
    const { sql } = stored();
    sql('BEGIN; CREATE TABLE t (n node);');
    expect(sql("EXECUTE FUNCTION depth('1.1')")).toEqual(['2']);
  });
});

describeC('a C library', () => {
  test('can link to lld before any statement has named it', () => {
    const source = file(
      'uses-lld.c',
      `#include <mi.h>
       #include <lldsapi.h>
       mi_integer shut(LLD_IO *io) { mi_integer error; return lld_close(NULL, io, &error); }
       mi_integer seven(void) { return 7; }`,
    );
    const script =
      "CREATE FUNCTION seven() RETURNS INT EXTERNAL NAME 'own.bld' LANGUAGE C; EXECUTE FUNCTION seven()";
    expect(run(script, '--library', `own.bld=${source}`)).toEqual(['7']);
  });
});

describe("a user's own", () => {
  test('type keeps the blade out', () => {
    const { stderr } = runScript(`${OWN_NODE} EXECUTE FUNCTION newlevel('1.1')`);
    expect(stderr).toMatch(/674: [^]*test has its own node/);
  });

  test('type takes the place of a bundled one that is not in use', () => {
    const script = `EXECUTE FUNCTION depth('1.1'); ${OWN_NODE} SELECT 7::node::INTEGER + 1 FROM sysmaster:sysdual`;
    expect(run(script)).toEqual(['2', '8']);
  });

  test('type does not take the place of one that is in use', () => {
    expect(run(`CREATE TABLE t (n node); ${OWN_NODE} EXECUTE FUNCTION depth('1.1')`)).toEqual(['-9996', '2']);
  });

  test('type cannot be made from its namesake', () => {
    expect(runScript('CREATE DISTINCT TYPE node AS node').status).toBe(1);
  });

  test('script may begin by dropping the names', () => {
    expect(run(`DROP FUNCTION depth(node); DROP TYPE node RESTRICT; ${OWN_NODE}`)).toEqual([
      '-9628',
      '-9628',
    ]);
  });

  test('routine wins, whether it comes before or after', () => {
    const script = `${constant('noderelease()', 'before')} ${constant('depth(n INTEGER)', 'number')}
      ${constant('newlevel(n node)', 'after')}
      EXECUTE FUNCTION noderelease(); EXECUTE FUNCTION depth('12'); EXECUTE FUNCTION newlevel('1.1');
      EXECUTE FUNCTION depth('1.2'::node); ${constant('newlevel(n node)', 'twice')}`;
    expect(run(script)).toEqual(['before', 'number', 'after', '2', '-673']);
  });

  test('blade of the same name wins', () => {
    const module = file(
      'own-node.js',
      `const { defineBlade, udr } = require('datablade-sdk');
       exports.own = defineBlade({ name: 'node', routines: [udr('depth', { params: ['lvarchar'], returns: 'integer' }, () => 99)] });`,
    );
    expect(run("EXECUTE FUNCTION depth('1.1'); EXECUTE FUNCTION newlevel('1.1')", '--blade', module)).toEqual(
      ['99', '-674'],
    );
  });

  test('blade may require a bundled one', () => {
    const module = file(
      'needs-node.js',
      `exports.own = require('datablade-sdk').defineBlade({
         name: 'chart', requires: [require('datablade-sdk/extensions').node], sql: 'CREATE TABLE chart (n node)' });`,
    );
    expect(run("INSERT INTO chart VALUES ('1.1'); SELECT newlevel(n) FROM chart", '--blade', module)).toEqual(
      ['1.1.1'],
    );
  });
});

describe('by its module name', () => {
  const prepare = (module: string, action: string) =>
    `EXECUTE FUNCTION SYSBldPrepare('${module}', '${action}');`;
  const count = "SELECT COUNT(*) + 0 FROM sysprocedures WHERE procname IN ('graft', 'noderelease');";

  test.each(['Node.2.0', 'node.*', 'Node.2.0.FC1'])('SYSBldPrepare registers and drops %s', (module) => {
    const script = `${prepare(module, 'create')} ${prepare(module, 'create')} ${count} ${prepare(module, 'drop')} ${count}`;
    expect(run(script)).toEqual(['0', '0', '2', '0', '0']);
  });

  test.each(BUNDLED_BLADES.map(({ module }) => module))(
    '%s can be dropped and registered again',
    (module) => {
      expect(run(['create', 'drop', 'create'].map((action) => prepare(module, action)).join(''))).toEqual([
        '0',
        '0',
        '0',
      ]);
    },
  );

  test("a drop leaves the user's routines, and fails while a type is in use", () => {
    const drop = prepare('Node.*', 'drop');
    const script = `${constant('noderelease()', 'mine')} CREATE TABLE t (n node); ${drop} ${count} DROP TABLE t; ${drop}`;
    const result = runScript(`${script} EXECUTE FUNCTION noderelease()`);
    expect(result.stderr).toContain('used by table t');
    expect(outcome(result).slice(-3)).toEqual(['2', '0', 'mine']);
  });

  test("a stand-in's blademgr registers and lists it, and its dbaccess needs no one to", () => {
    const home = mkdtempSync(join(directory, 'home'));
    datablade(['home', home]);
    const standIn = (input: string, ...args: string[]) => {
      const pending = [Buffer.from(input)];
      let output = '';
      const write = (text: string | Uint8Array) => void (output += Buffer.from(text).toString());
      runStandIn([home, ...args], {
        env: {},
        interactive: false,
        read: () => pending.shift(),
        out: write,
        err: write,
      });
      return output;
    };
    expect(standIn("CREATE DATABASE shop WITH LOG; EXECUTE FUNCTION newlevel('4.4')", 'dbaccess')).toContain(
      '4.4.1',
    );
    expect(standIn('set confirm off\nregister LLD.1.20 shop\nlist shop\n', 'blademgr')).toMatch(
      /LLD\.1\.20 was successfully registered[^]*\tLLD\.1\.20\n\tNode\.2\.0/,
    );
  });
});

describe('lazyBlade', () => {
  const one = defineBlade({
    name: 'one',
    routines: [udr('one', { params: [], returns: 'integer' }, () => 1)],
  });

  test('loads once, when a server is given it', () => {
    const load = jest.fn(() => one);
    const lazy = lazyBlade('one', load);
    expect([lazy.name, load.mock.calls.length]).toEqual(['one', 0]);
    expect(
      createServer({ blades: [lazy] })
        .connect()
        .call('one'),
    ).toBe(1);
    expect(load).toHaveBeenCalledTimes(1);
  });

  test('refuses a blade of another name', () => {
    expect(() => createServer({ blades: [lazyBlade('two', () => one)] })).toThrow('the blade named two');
  });
});

test("a user's type does not push out an extension whose table has the user's rows", () => {
  const list = `EXECUTE PROCEDURE etx_CreateStopWlst('mine', '${file('stop.txt', 'the\n')}');`;
  const own = 'CREATE DISTINCT TYPE ifxmrdata AS INTEGER;';
  const count = "EXECUTE FUNCTION LENGTH((SELECT 'yes' FROM etx_lists));";
  expect(run(list + own + count)).toEqual([expect.stringMatching(/^-9/), '3']);
  expect(run(`${list} EXECUTE PROCEDURE etx_DropStopWlst('mine'); ${own}`)).toEqual([]);
});
