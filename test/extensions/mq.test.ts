import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer, NotEmulatedError, type Params } from 'datablade-sdk';
import { mq, queueManager } from 'datablade-sdk/extensions';
import fc from 'fast-check';
import { datablade } from '../cli/datablade';
import { failure } from '../support';

const QUEUE = 'IDS.DEFAULT.QUEUE';
const [SERVICE, POLICY] = ['IDS.DEFAULT.SERVICE', 'IDS.DEFAULT.POLICY'];
const RECEIVER = 'IDS.DEFAULT.SUBSCRIBER.RECEIVER';

const folder = mkdtempSync(join(tmpdir(), 'datablade-mq-'));
afterAll(() => rmSync(folder, { recursive: true }));

const server = createServer({ blades: [mq] });
const [db, other, queues] = [server.connect(), server.connect(), queueManager(server)];
db.exec(`
  INSERT INTO mqiservice (servicename, queuemanager, queuename) VALUES ('orders', '', 'ORDERS');
  INSERT INTO mqipolicy (policyname) VALUES ('plain');
  INSERT INTO mqipubsub (pubsubname, servicebroker, pubsubtype) VALUES ('desk', 'IDS.DEFAULT.PUBLISHER', 'Publisher');
  INSERT INTO mqipubsub (pubsubname, servicebroker, receiver, pubsubtype)
    VALUES ('clerk', 'IDS.DEFAULT.SUBSCRIBER', 'orders', 'Subscriber')`);
const fresh = server.snapshot();
beforeEach(() => server.restore(fresh));

const on = (queue = QUEUE) => queues.browse(queue).map(({ data }) => data);
const fill = (...messages: string[]) => messages.forEach((data) => queues.put(QUEUE, data));
const policy = (name: string, column: string, value: string | number) =>
  db.exec(`INSERT INTO mqipolicy (policyname, ${column}) VALUES (?, ?)`, [name, value]);

test('the tables start with the default services, policies, publisher and subscriber', () => {
  const session = createServer({ blades: [mq] }).connect();
  expect(
    session.rows('SELECT servicename, queuemanager, queuename FROM "informix".mqiservice ORDER BY 1'),
  ).toEqual([
    ['IDS.DEFAULT.PUBLISHER', '', 'SYSTEM.BROKER.DEFAULT.STREAM'],
    [SERVICE, '', QUEUE],
    ['IDS.DEFAULT.SUBSCRIBER', '', 'SYSTEM.BROKER.CONTROL.QUEUE'],
    [RECEIVER, '', `${RECEIVER}.QUEUE`],
  ]);
  expect(session.rows('SELECT policyname, messagetype, snd_expiry FROM mqipolicy ORDER BY 1')).toEqual([
    [POLICY, 'D', -1],
    ['IDS.DEFAULT.PUB.SUB.POLICY', 'D', -1],
  ]);
  expect(session.rows('SELECT pubsubname, receiver, pubsubtype FROM mqipubsub ORDER BY 1')).toEqual([
    ['IDS.DEFAULT.PUBLISHER', '', 'Publisher'],
    ['IDS.DEFAULT.SUBSCRIBER', RECEIVER, 'Subscriber'],
  ]);
  expect(failure(() => session.exec("UPDATE mqipolicy SET snd_priority = 'X'")).sqlcode).toBe(-530);
});

describe.each(['', 'Clob'])('every form of the functions with the suffix %j', (suffix) => {
  const file = join(folder, 'letter.txt');
  writeFileSync(file, 'héllo');
  const message = suffix ? `FILETOCLOB('${file}', 'client')` : "'héllo'";
  const run = (name: string, args: string) =>
    db.value(`EXECUTE FUNCTION ${name}${suffix}(${args.replace('#', message)})`);
  const fetch = (name: string, args: string) => {
    const value = run(name, args);
    return suffix && value !== null ? db.readLargeObjectText(value as Uint8Array) : value;
  };

  test.each([
    ['#', QUEUE, null],
    ["'orders', #", 'ORDERS', null],
    ["'orders', 'plain', #", 'ORDERS', null],
    ["'orders', 'plain', #, 'k1'", 'ORDERS', 'k1'],
  ])('MQSend(%s) goes to %s', (args, queue, correlId) => {
    expect(run('MQSend', args)).toBe(1);
    expect(queues.browse(queue)).toMatchObject([{ data: 'héllo', correlId }]);
  });

  test.each([
    ['', 'by default'],
    ["'orders'", 'first'],
    ["'orders', 'plain'", 'first'],
    ["'orders', 'plain', 'k2'", 'keyed'],
    ["'orders', 'plain', 'k3'", null],
  ])('MQRead(%s) leaves %j, and MQReceive takes it', (args, expected) => {
    fill('by default');
    queues.put('ORDERS', 'first', { correlId: 'k1' });
    queues.put('ORDERS', 'keyed', { correlId: 'k2' });
    expect(db.value(`EXECUTE FUNCTION MQHasMessage(${args})`)).toBe(expected === null ? 0 : 1);
    expect([fetch('MQRead', args), fetch('MQRead', args), fetch('MQReceive', args)]).toEqual(
      Array(3).fill(expected),
    );
    expect([...on(), ...on('ORDERS')]).toEqual(
      ['by default', 'first', 'keyed'].filter((each) => each !== expected),
    );
  });

  test.each([
    ['#', []],
    ["#, 'news'", [{ data: 'héllo', topic: 'news', correlId: null }]],
    ["'desk', #, 'sport:news'", [{ topic: 'sport:news' }]],
    ["'desk', 'plain', #, 'news'", [{ data: 'héllo' }]],
    ["'desk', 'plain', #, 'news', 'k1'", [{ correlId: 'k1' }]],
    ["'desk', 'plain', #, NULL, 'k1'", []],
  ])('MQPublish(%s) reaches a subscriber as %j', (args, expected) => {
    db.call('MQSubscribe', 'clerk', 'news:sport');
    expect(run('MQPublish', args)).toBe(1);
    expect(queues.browse('ORDERS')).toMatchObject(expected);
  });

  test('NULL is a message of no length, and an empty queue gives NULL', () => {
    run('MQSend', 'NULL');
    expect([fetch('MQReceive', ''), fetch('MQReceive', ''), fetch('MQRead', '')]).toEqual(['', null, null]);
  });
});

describe('subscriptions', () => {
  test('the default subscriber gets what is published on its topic, and nothing earlier', () => {
    db.call('MQPublish', 'Fog', 'Weather');
    db.exec(
      "BEGIN; EXECUTE FUNCTION MQSubscribe('IDS.DEFAULT.SUBSCRIBER', 'IDS.DEFAULT.PUB.SUB.POLICY', 'Weather'); COMMIT",
    );
    other.call('MQPublish', 'IDS.DEFAULT.PUBLISHER', 'IDS.DEFAULT.PUB.SUB.POLICY', 'Rain', 'Weather');
    other.call('MQPublish', 'Up', 'Stocks');
    const next = () => db.call('MQReceive', RECEIVER, 'IDS.DEFAULT.PUB.SUB.POLICY');
    expect([next(), next()]).toEqual(['Rain', null]);
  });

  test.each([
    [[], `${RECEIVER}.QUEUE`],
    [['clerk'], 'ORDERS'],
    [['clerk', 'plain'], 'ORDERS'],
  ])('with %j, unsubscribing ends only the topics that it names', (names, queue) => {
    const publish = () => ['a', 'b', 'the third'].forEach((topic) => db.call('MQPublish', topic, topic));
    expect([
      db.call('MQSubscribe', ...names, 'a:b:the third'),
      db.call('MQSubscribe', ...names, 'a'),
    ]).toEqual([1, 1]);
    publish();
    expect(db.call('MQUnsubscribe', ...names, 'a:the third')).toBe(1);
    publish();
    expect(on(queue)).toEqual(['a', 'b', 'the third', 'b']);
  });

  test('subscribing and publishing roll back', () => {
    db.exec(`BEGIN; EXECUTE FUNCTION MQSubscribe('clerk', 'a'); ROLLBACK; EXECUTE FUNCTION MQPublish('1', 'a');
      BEGIN; EXECUTE FUNCTION MQSubscribe('clerk', 'a'); EXECUTE FUNCTION MQPublish('2', 'a'); COMMIT;
      BEGIN; EXECUTE FUNCTION MQPublish('3', 'a'); EXECUTE FUNCTION MQUnsubscribe('clerk', 'a'); ROLLBACK;
      EXECUTE FUNCTION MQPublish('4', 'a')`);
    expect(on('ORDERS')).toEqual(['2', '4']);
  });

  test('another queue manager has queues and subscribers of its own', () => {
    db.exec(`INSERT INTO mqiservice (servicename, queuemanager, queuename) VALUES ('far', 'qm2', '${QUEUE}');
      INSERT INTO mqipubsub (pubsubname, servicebroker, pubsubtype) VALUES ('abroad', 'far', 'Publisher');
      EXECUTE FUNCTION MQSubscribe('clerk', 'a'); EXECUTE FUNCTION MQPublish('abroad', 'lost', 'a');
      EXECUTE FUNCTION MQSend('far', 'away')`);
    expect([on(), on('ORDERS'), queueManager(server, 'qm2').get(QUEUE)?.data]).toEqual([[], [], 'away']);
  });
});

describe('transactions', () => {
  test('a query sends for each row, reads the same head again, and receives by correlation id', () => {
    db.exec(`CREATE TABLE city (name VARCHAR(9), code CHAR(4), inbox LVARCHAR);
      INSERT INTO city VALUES ('Lima', 'PE', NULL); INSERT INTO city VALUES ('Oslo', 'NO', NULL)`);
    expect(db.rows(`SELECT MQSend('${SERVICE}', '${POLICY}', name, code) FROM city`)).toEqual([[1], [1]]);
    expect(db.rows('SELECT FIRST 3 MQRead() FROM systables').flat()).toEqual(['Lima', 'Lima', 'Lima']);
    const oslo = `SELECT FIRST 1 MQReceive('${SERVICE}', '${POLICY}', 'NO') FROM systables`;
    for (const [ending, left] of [
      ['ROLLBACK', ['Lima', 'Oslo']],
      ['COMMIT', ['Lima']],
    ] as const) {
      db.exec('BEGIN');
      expect(db.value(oslo)).toBe('Oslo');
      db.exec(ending);
      expect(on()).toEqual(left);
    }
    db.exec(`INSERT INTO city (inbox) VALUES (MQRead('${SERVICE}', '${POLICY}'))`);
    expect(db.value('SELECT MAX(inbox) FROM city')).toBe('Lima');
  });

  test('a statement that fails gives back what it received', () => {
    fill('1', 'two');
    db.exec('CREATE TABLE t (n INT)');
    failure(() => db.exec('INSERT INTO t SELECT MQReceive() FROM TABLE(LIST{1, 2})'));
    expect(on()).toEqual(['1', 'two']);
  });

  test('a rollback to a savepoint gives back a message that the transaction had sent itself', () => {
    db.exec("BEGIN; EXECUTE FUNCTION MQSend('own'); SAVEPOINT here");
    expect([db.call('MQRead'), db.call('MQReceive'), db.call('MQHasMessage')]).toEqual([null, 'own', 0]);
    db.exec('ROLLBACK TO SAVEPOINT here; COMMIT');
    expect(on()).toEqual(['own']);
  });

  test('two sessions agree with a list of messages that are marked by who sent and who took them', () => {
    const step = fc.tuple(
      fc.nat(1),
      fc.constantFrom('send', 'send', 'receive', 'read', 'COMMIT', 'ROLLBACK'),
    );
    fc.assert(
      fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
        server.restore(fresh);
        const sessions = [db, other];
        for (const session of sessions) session.exec('BEGIN');
        let model: { data: string; sender?: number; taker?: number }[] = [];
        const visible = (who?: number) =>
          model.filter(
            ({ sender, taker }) => taker === undefined && (sender === undefined || sender === who),
          );
        steps.forEach(([who, what], i) => {
          const session = sessions[who];
          if (what === 'send') {
            session.call('MQSend', `m${i}`);
            model.push({ data: `m${i}`, sender: who });
          } else if (what === 'read') {
            expect(session.call('MQRead')).toBe(visible().at(0)?.data ?? null);
          } else if (what === 'receive') {
            const head = visible(who).at(0);
            expect(session.call('MQReceive')).toBe(head?.data ?? null);
            if (head) head.taker = who;
          } else {
            session.exec(`${what}; BEGIN`);
            const [dropped, cleared] =
              what === 'COMMIT' ? (['taker', 'sender'] as const) : (['sender', 'taker'] as const);
            model = model.filter((message) => message[dropped] !== who);
            for (const message of model) if (message[cleared] === who) message[cleared] = undefined;
          }
          expect(on()).toEqual(visible().map(({ data }) => data));
        });
      }),
      { numRuns: 60 },
    );
  });
});

describe('a policy', () => {
  test('with a higher priority jumps the queue', () => {
    policy('urgent', 'snd_priority', '7');
    for (const [name, data] of [
      ['plain', 'a'],
      ['urgent', 'b'],
      ['plain', 'c'],
      ['urgent', 'd'],
    ])
      db.call('MQSend', SERVICE, name, data);
    expect(on()).toEqual(['b', 'd', 'a', 'c']);
  });

  test('without syncpoint is no part of the transaction', () => {
    policy('direct', 'syncpoint', 'N');
    fill('old');
    db.exec(`BEGIN; EXECUTE FUNCTION MQSend('${SERVICE}', 'direct', 'new');
      EXECUTE FUNCTION MQReceive('${SERVICE}', 'direct'); ROLLBACK`);
    expect(on()).toEqual(['new']);
  });

  test('decides whether a message that is too long is refused or cut', () => {
    policy('cut', 'rcv_truncatedmsg', 'Y');
    fill('é'.repeat(20000));
    expect(failure(() => db.call('MQReceive')).text).toContain('40000 bytes');
    expect(db.readLargeObject(db.call('MQReadClob'))).toHaveLength(40000);
    expect(db.call('MQReceive', SERVICE, 'cut')).toBe('é'.repeat((32739 - 1) / 2));
  });

  test('can unsubscribe from everything', () => {
    policy('all', 'sub_unsuball', 'Y');
    db.exec(`EXECUTE FUNCTION MQSubscribe('clerk', 'a:b'); EXECUTE FUNCTION MQUnsubscribe('clerk', 'all', 'a');
      EXECUTE FUNCTION MQPublish('x', 'b')`);
    expect(on('ORDERS')).toEqual([]);
  });

  test.each([
    ['snd_expiry', 600],
    ['pub_retain', 'Y'],
  ])('that sets %s says that it is not emulated', (column, value) => {
    policy('fancy', column, value);
    expect(failure<NotEmulatedError>(() => db.call('MQSend', SERVICE, 'fancy', 'x')).feature).toContain(
      column,
    );
  });
});

test.each<[string, Params, string, string]>([
  [
    'MQSend',
    ['nowhere', 'x'],
    'MQ015',
    'nowhere is not present in the database "informix".MQISERVICE table.',
  ],
  ['MQReceive', [SERVICE, 'none'], 'MQ016', 'none is not present'],
  ['MQPublish', ['nobody', 'x', 'a'], 'MQ017', 'nobody is not present'],
  ['MQSubscribe', ['desk', 'a'], 'MQ018', 'Expected desk to be of type Subscriber'],
  ['MQSend', ['s'.repeat(49), 'x'], 'U0001', 'at most 48 bytes'],
  ['MQSend', [SERVICE, POLICY, 'x', 'k'.repeat(25)], 'U0001', 'at most 24 bytes'],
  ['MQPublish', ['x', 't'.repeat(41)], 'U0001', 'at most 40 bytes'],
  ['MQSubscribe', [null], 'U0001', 'needs a topic'],
  ['MQSubscribe', ['a*'], 'IX000', 'wildcards'],
  ['MQInquire', ['depth'], 'U0001', 'A selector is'],
  ['MQInquire', ['MQIA_TRIGGER_DEPTH'], 'IX000', 'MQIA_TRIGGER_DEPTH'],
])('%s(%j) raises %s, and changes no queue', (name, args, sqlstate, text) => {
  fill('kept');
  expect(failure(() => db.call(name, ...args))).toMatchObject({
    sqlstate,
    message: expect.stringContaining(text),
  });
  expect(on()).toEqual(['kept']);
});

test.each<[Params, string]>([
  [[SERVICE, 20], '1'],
  [['MQIA_Q_TYPE'], '1'],
  [[SERVICE, 'MQIA_CURRENT_Q_DEPTH'], '2'],
  [['orders', 3], '0'],
  [['orders', 'MQCA_Q_NAME'], 'ORDERS'],
])('MQInquire(%j) is %j', (args, expected) => {
  fill('a', 'b');
  expect(db.call('MQInquire', ...args)).toBe(expected);
});

test('MQVersion names the version, and MQTrace writes from level 50', () => {
  expect(db.call('MQVersion')).toMatch(/^MQBLADE 2\.0/);
  const [session, file] = [server.connect(), join(folder, 'mq.trc')];
  session.exec("INSERT INTO informix.systraceclasses (name) VALUES ('idsmq')");
  const traced = (level: number) => {
    session.exec(`EXECUTE PROCEDURE MQTrace(${level}, '${file}'); EXECUTE FUNCTION MQSend('IDS')`);
    return readFileSync(file, 'utf8');
  };
  expect(traced(49)).toBe('');
  expect(traced(50)).toMatch(/Trace ON level : 50\n.* >>ENTER : mqSend<<\n/);
  session.close();
});

describe('virtual tables', () => {
  test("have the guide's columns, and a msg of 4000 bytes unless they are told otherwise", () => {
    expect([
      db.call('MQCreateVtiRead', 'a'),
      db.call('MQCreateVtiReceive', 'b', 'orders', 'plain', 10),
    ]).toEqual([true, true]);
    const columns =
      'SELECT colname, collength FROM syscolumns c, systables t WHERE c.tabid = t.tabid AND tabname = ? ORDER BY colno';
    const rest = Object.entries({ correlid: 24, topic: 40, qname: 48, msgid: 12, msgformat: 8 });
    expect(['a', 'b'].map((name) => db.rows(columns, [name]))).toEqual(
      [4000, 10].map((size) => [['msg', size], ...rest]),
    );
  });

  test('an INSERT sends, and a table for reading shows what is committed as often as it is asked', () => {
    db.exec(
      "EXECUTE FUNCTION MQCreateVtiRead('peek', 'orders'); BEGIN; INSERT INTO peek (msg, correlid) VALUES ('one', 'k')",
    );
    expect(db.rows('SELECT * FROM peek')).toEqual([]);
    db.exec("COMMIT; BEGIN; INSERT INTO peek (msg) VALUES ('two'); ROLLBACK");
    const row = ['one', 'k', null, 'ORDERS', queues.browse('ORDERS')[0].id, 'MQSTR'];
    expect([db.rows('SELECT * FROM peek'), db.rows('SELECT * FROM peek')]).toEqual([[row], [row]]);
  });

  describe('a table for receiving', () => {
    beforeEach(() => {
      db.exec("EXECUTE FUNCTION MQCreateVtiReceive('inbox'); CREATE TABLE kept (msg LVARCHAR)");
      fill('a');
      queues.put(QUEUE, 'b', { correlId: 'fred' });
      fill('c');
    });

    test('gives each message once, unless that is rolled back', () => {
      db.exec('BEGIN; SELECT * FROM inbox; ROLLBACK; INSERT INTO kept SELECT msg FROM inbox');
      expect([db.rows('SELECT * FROM kept').flat(), db.rows('SELECT * FROM inbox'), on()]).toEqual([
        ['a', 'b', 'c'],
        [],
        [],
      ]);
    });

    test.each([
      ["SELECT msg FROM inbox WHERE correlid = 'fred'", ['b']],
      ["SELECT msg FROM inbox WHERE correlid = 'fred' AND msg = 'a'", []],
      ['SELECT i.msg FROM kept k, inbox i WHERE i.correlid = k.msg', ['b']],
      ['SELECT msg FROM inbox WHERE correlid = NULL', []],
      ['SELECT FIRST 1 msg FROM inbox', ['a']],
    ])('takes only what %s returns', (query, expected) => {
      db.exec("INSERT INTO kept VALUES ('fred')");
      expect(db.rows(query).flat()).toEqual(expected);
      expect(on()).toEqual(['a', 'b', 'c'].filter((each) => !expected.includes(each)));
    });

    test.each([
      "SELECT * FROM inbox WHERE correlid > 'a'",
      "SELECT * FROM inbox WHERE correlid <> 'fred'",
      "SELECT * FROM inbox WHERE msg LIKE 'a%'",
      "SELECT * FROM inbox WHERE msg = 'a' OR topic = 'b'",
      'SELECT * FROM inbox WHERE correlid IS NULL',
      'SELECT * FROM inbox WHERE LENGTH(msg) > 9',
      'SELECT i.msg FROM inbox i, kept k WHERE i.correlid = k.msg',
      'DELETE FROM inbox',
      "UPDATE inbox SET msg = 'x'",
    ])('refuses %s, and loses nothing', (statement) => {
      expect(failure(() => db.exec(statement)).sqlcode).not.toBe(-9791);
      expect(on()).toEqual(['a', 'b', 'c']);
    });

    test('refuses a correlation id that is NULL', () => {
      expect(
        failure(() => db.rows('SELECT * FROM inbox WHERE correlid = ?::VARCHAR(24)', [null])).sqlstate,
      ).toBe('MQVCN');
    });

    test('passes over a message that was taken between two fetches', () => {
      const seen = [];
      for (const { msg } of db.prepare('SELECT msg FROM inbox').iterate())
        seen.push(msg, other.call('MQReceive'));
      expect(seen).toEqual(['a', 'b', 'c', null]);
    });

    test('keeps a message that is longer than maxMessage', () => {
      fill('too long');
      db.call('MQCreateVtiReceive', 'narrow', SERVICE, POLICY, 3);
      expect(failure(() => db.rows('SELECT * FROM narrow')).text).toContain('room for 3');
      expect(on()).toHaveLength(4);
    });
  });

  test.each([
    [9, 'text', 'text'],
    [-1, 'tëxt', 'tëxt'],
    [-2, Uint8Array.of(0, 255), Uint8Array.of(0, 255)],
  ])(
    'a table for writing, with a maxMessage of %d, sends and cannot be selected from',
    (size, given, expected) => {
      db.call('MQCreateVtiWrite', 'outbox', SERVICE, POLICY, size);
      db.exec('INSERT INTO outbox (msg) VALUES (?)', [size > 0 ? given : db.createLargeObject(given)]);
      expect(failure(() => db.rows('SELECT * FROM outbox')).text).toContain('for INSERT alone');
      expect(on()).toEqual([expected]);
    },
  );

  test('a service that does not exist is noticed when the table is used', () => {
    expect(db.call('MQCreateVtiReceive', 'broken', 'BAD.SERVICE')).toBe(true);
    expect(failure(() => db.rows('SELECT * FROM broken'))).toMatchObject({
      sqlstate: 'MQ015',
      text: `FUNCTION:MqiGetServicePolicy, SERVICE:BAD.SERVICE, POLICY:${POLICY} :: BAD.SERVICE is not present in the database "informix".MQISERVICE table.`,
    });
  });

  test.each([
    ["EXECUTE FUNCTION MQCreateVtiRead('t (n INT); --')", 'U0001'],
    [`EXECUTE FUNCTION MQCreateVtiRead('t', '${SERVICE}', '${POLICY}', 32629)`, 'U0001'],
    [`EXECUTE FUNCTION MQCreateVtiRead('t', '${SERVICE}', '${POLICY}', -1)`, 'U0001'],
    ["CREATE TABLE t (msg LVARCHAR) USING mq (POLICY = 'p', ACCESS = 'READ')", 'MQNSV'],
    ["CREATE TABLE t (msg LVARCHAR) USING mq (SERVICE = 's', ACCESS = 'READ')", 'MQNPL'],
    ["CREATE TABLE t (msg LVARCHAR) USING mq (SERVICE = 's', POLICY = 'p')", 'MQNAC'],
    ["CREATE TABLE t (msg LVARCHAR) USING mq (SERVICE = 's', POLICY = 'p', ACCESS = 'PEEK')", 'MQVIA'],
    [
      "CREATE TABLE t (body LVARCHAR) USING \"informix\".mq (SERVICE = 's', POLICY = 'p', ACCESS = 'READ')",
      'MQVTB',
    ],
  ])('%s raises %s, and makes no table', (statement, sqlstate) => {
    expect(failure(() => db.exec(statement)).sqlstate).toBe(sqlstate);
    expect(db.rows("SELECT 1 FROM systables WHERE tabname = 't'")).toEqual([]);
  });
});

test.each<[() => unknown, string]>([
  [() => queues.put(QUEUE, 7 as never), 'a string or a Uint8Array'],
  [() => queues.put('', 'x'), 'go by their names'],
  [() => queues.put(QUEUE, 'x', { correlId: 'k'.repeat(25) }), 'at most 24 bytes'],
])('the queue manager refuses misuse %#', (action, message) => {
  expect(action).toThrow(message);
  expect(on()).toEqual([]);
});

test.each([
  ['a table', "UPDATE informix.mqiservice SET ccsid = '819'"],
  [
    'the access method',
    `CREATE TABLE t (msg LVARCHAR) USING mq (SERVICE = '${SERVICE}', POLICY = '${POLICY}', ACCESS = 'READ')`,
  ],
])('the command registers it for %s', (_, input) => {
  expect(datablade(['sql', 'test'], { input }).status).toBe(0);
});

test('queues and subscriptions last from one run of the command to the next, and a test can look at them', () => {
  const dataDir = join(folder, 'data');
  const sql = (input: string, database = 'shop') =>
    datablade(['sql', '--data', dataDir, database], { input }).stdout;
  sql(
    "CREATE DATABASE shop WITH LOG; EXECUTE FUNCTION MQSend('first'); EXECUTE FUNCTION MQSubscribe('a');",
    '-',
  );
  sql(
    "EXECUTE FUNCTION MQPublish('second', 'a'); EXECUTE FUNCTION MQCreateVtiReceive('inbox'); BEGIN; SELECT * FROM inbox;",
  );
  expect(sql('SELECT msg FROM inbox')).toContain('first');
  const reopened = createServer({ dataDir });
  const left = [QUEUE, `${RECEIVER}.QUEUE`].map((queue) => queueManager(reopened).get(queue)?.data);
  reopened.close();
  expect(left).toEqual([undefined, 'second']);
});

test('put refuses an option that it does not have', () => {
  expect(() => queues.put(QUEUE, 'x', { correlID: 'k' } as object)).toThrow('no option named correlID');
});
