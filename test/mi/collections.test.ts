import * as mi from 'datablade-sdk/mi';
import {
  MI_CURSOR_ABSOLUTE as ABSOLUTE,
  MI_CURSOR_CURRENT as CURRENT,
  MI_CURSOR_FIRST as FIRST,
  MI_CURSOR_LAST as LAST,
  MI_CURSOR_NEXT as NEXT,
  MI_CURSOR_PRIOR as PRIOR,
  MI_CURSOR_RELATIVE as RELATIVE,
  type MI_COLL_DESC,
  type MI_COLLECTION,
} from 'datablade-sdk/mi';
import { failure } from '../support';
import { cStyle, valuesOf } from './c-style';
import { routineHost } from './support';

type Work = (cursor: MI_COLL_DESC | null, collection: MI_COLLECTION) => unknown;

/** What becomes of a collection of 10, 20 and 30 when a routine works on it. */
function after(kind: string, work: Work, options = 0) {
  const type = `${kind}(INT NOT NULL)`;
  const db = cStyle(`(c ${type}) RETURNS ${type}`, (collection: MI_COLLECTION) => {
    const cursor = mi.mi_collection_open_with_options(null, collection, options);
    work(cursor, collection);
    mi.mi_collection_close(null, cursor);
    return collection;
  });
  return db.value(`EXECUTE FUNCTION f(${kind}{10, 20, 30})`);
}

function fetch(cursor: MI_COLL_DESC | null, action: number, jump = 0) {
  const box = mi.ref<number>();
  return mi.mi_collection_fetch(null, cursor, action, jump, box) === mi.MI_END_OF_DATA ? 'end' : box.value;
}

const create = (type: string) => mi.mi_collection_create(null, mi.mi_typestring_to_id(null, type));
const { run } = routineHost();

test('a cursor starts before the first element, and scrolls by every action', () => {
  const moves = [
    [CURRENT],
    [NEXT],
    [NEXT],
    [CURRENT],
    [PRIOR],
    [PRIOR],
    [NEXT],
    [LAST],
    [NEXT],
    [NEXT],
    [PRIOR],
    [ABSOLUTE, 2],
    [RELATIVE, -1],
    [RELATIVE, 2],
    [ABSOLUTE, 9],
    [FIRST],
  ];
  let seen: unknown;
  after('LIST', (cursor) => (seen = moves.map(([action, jump]) => fetch(cursor, action, jump))));
  expect(seen).toEqual(['end', 10, 20, 20, 10, 'end', 10, 30, 'end', 'end', 30, 20, 10, 30, 'end', 10]);
});

test.each([
  ['NEXT', NEXT, 0, [10, 20, 5, 30]],
  ['PRIOR', PRIOR, 0, [5, 10, 20, 30]],
  ['CURRENT', CURRENT, 0, [10, 5, 20, 30]],
  ['FIRST', FIRST, 0, [5, 10, 20, 30]],
  ['LAST', LAST, 0, [10, 20, 30, 5]],
  ['ABSOLUTE', ABSOLUTE, 4, [10, 20, 30, 5]],
  ['RELATIVE', RELATIVE, 1, [10, 20, 5, 30]],
])(
  'from the second element of a LIST, an insertion at %s goes where the action says',
  (_, action, jump, expected) => {
    const insert: Work = (cursor) => {
      fetch(cursor, ABSOLUTE, 2);
      expect(mi.mi_collection_insert(null, cursor, 5, action, jump)).toBe(mi.MI_OK);
      expect(fetch(cursor, CURRENT)).toBe(5);
    };
    expect(after('LIST', insert)).toEqual(expected);
  },
);

test('a walk can update and delete as it goes, and misses nothing', () => {
  const walk: Work = (cursor) => {
    for (let n; (n = fetch(cursor, NEXT)) !== 'end';) {
      if (n === 10) mi.mi_collection_delete(null, cursor, CURRENT, 0);
      else mi.mi_collection_update(null, cursor, n + 1, CURRENT, 0);
    }
  };
  expect(after('LIST', walk)).toEqual([21, 31]);
  expect(after('SET', walk)).toEqual([21, 31]);
});

test('a SET holds no repeats, and a MULTISET does', () => {
  const counts: number[] = [];
  const repeat: Work = (cursor, collection) => {
    mi.mi_collection_insert(null, cursor, 20, NEXT, 0);
    counts.push(mi.mi_collection_card(collection));
    mi.mi_collection_update(null, cursor, 30, FIRST, 0);
  };
  expect(after('SET', repeat)).toHaveLength(2);
  expect(after('MULTISET', repeat)).toEqual([30, 20, 30, 20]);
  expect(counts).toEqual([3, 4]);
});

test('a change to an argument does not reach the table', () => {
  const db = cStyle(
    '(c LIST) RETURNS INT',
    (c: MI_COLLECTION) => mi.mi_collection_delete(null, mi.mi_collection_open(null, c), FIRST, 0),
    'CREATE TABLE t (c LIST(INT NOT NULL)); INSERT INTO t VALUES (LIST{1, 2})',
  );
  db.rows('SELECT f(c) FROM t');
  expect(db.value('SELECT c FROM t')).toEqual([1, 2]);
});

test('a copy changes apart from its original', () => {
  run((conn) => {
    const original = create('list(int not null)');
    const cursor = mi.mi_collection_open(conn, original);
    mi.mi_collection_insert(conn, cursor, 1, NEXT, 0);
    const copy = mi.mi_collection_copy(conn, original);
    mi.mi_collection_insert(conn, cursor, 2, NEXT, 0);
    expect([mi.mi_collection_card(original), mi.mi_collection_card(copy)]).toEqual([2, 1]);
    expect(mi.mi_collection_free(conn, copy)).toBe(mi.MI_OK);
  });
});

test('the cardinality tells a NULL collection from an empty one', () => {
  const db = cStyle('(c SET(INT NOT NULL)) RETURNS INT WITH (HANDLESNULLS)', (c: MI_COLLECTION | null) => {
    const isNull = mi.ref<number>();
    expect(mi.mi_collection_card(c, isNull)).toBe(0);
    return isNull.value;
  });
  expect([db.call('f', null), db.value('EXECUTE FUNCTION f(SET{}::SET(INT NOT NULL))')]).toEqual([
    mi.MI_TRUE,
    mi.MI_FALSE,
  ]);
});

test('an element comes with the status for its type', () => {
  const first = (literal: string, read: (datum: never) => unknown) => {
    let seen: unknown;
    cStyle('(c COLLECTION) RETURNS INT', (c: MI_COLLECTION) => {
      const box = mi.ref<never>();
      const status = mi.mi_collection_fetch(null, mi.mi_collection_open(null, c), NEXT, 0, box);
      seen = [status, read(box.value)];
      return 0;
    }).exec(`EXECUTE FUNCTION f(${literal})`);
    return seen;
  };
  expect(first("LIST{'ab'}", mi.mi_lvarchar_to_string)).toEqual([mi.MI_NORMAL_VALUE, 'ab']);
  expect(first('LIST{ROW(1, 2)}', valuesOf)).toEqual([mi.MI_ROW_VALUE, [1, 2]]);
  expect(first('LIST{SET{1, 2}}', mi.mi_collection_card)).toEqual([mi.MI_COLLECTION_VALUE, 2]);
});

test('a returned collection is converted to the declared type', () => {
  const db = cStyle('() RETURNS SET(VARCHAR(3) NOT NULL)', () => {
    const list = create('list(int not null)');
    const cursor = mi.mi_collection_open(null, list);
    for (const n of [7, 7]) mi.mi_collection_insert(null, cursor, n, LAST, 0);
    return list;
  });
  expect(db.call('f')).toEqual(['7']);
});

test('a large SET drops its repeats', () => {
  const size = run((conn) => {
    const set = create('set(int not null)');
    const cursor = mi.mi_collection_open(conn, set);
    for (let n = 0; n < 100_000; n++) mi.mi_collection_insert(conn, cursor, n >> 1, NEXT, 0);
    return mi.mi_collection_card(set);
  });
  expect(size).toBe(50_000);
});

test.each<[string, number, string, Work, number]>([
  [
    'a change through a read-only cursor',
    -9945,
    'LIST',
    (c) => mi.mi_collection_delete(null, c, FIRST, 0),
    mi.MI_COLL_READONLY,
  ],
  [
    'going back on a sequential cursor',
    -9944,
    'LIST',
    (c) => [fetch(c, LAST), fetch(c, FIRST)],
    mi.MI_COLL_NOSCROLL,
  ],
  ['inserting NULL', -9978, 'LIST', (c) => mi.mi_collection_insert(null, c, null, NEXT, 0), 0],
  ['updating to NULL', -9979, 'LIST', (c) => mi.mi_collection_update(null, c, null, NEXT, 0), 0],
  [
    'inserting at a position of a SET',
    -9980,
    'SET',
    (c) => mi.mi_collection_insert(null, c, 1, ABSOLUTE, 1),
    0,
  ],
  [
    'deleting under a second cursor',
    -9981,
    'LIST',
    (_, all) => mi.mi_collection_delete(null, mi.mi_collection_open(null, all), FIRST, 0),
    0,
  ],
  [
    'updating under a second cursor',
    -9982,
    'LIST',
    (_, all) => mi.mi_collection_update(null, mi.mi_collection_open(null, all), 1, FIRST, 0),
    0,
  ],
  ['freeing an open collection', -9984, 'LIST', (_, all) => mi.mi_collection_free(null, all), 0],
  ['jumping in a MULTISET', -7420, 'MULTISET', (c) => fetch(c, ABSOLUTE, 1), 0],
  ['a jump with NEXT', -7420, 'LIST', (c) => fetch(c, NEXT, 1), 0],
  ['an unknown action', -7420, 'LIST', (c) => fetch(c, 99), 0],
  ['an unknown option', -7420, 'LIST', () => 0, 64],
  ['deleting where no element is', -7420, 'LIST', (c) => mi.mi_collection_delete(null, c, CURRENT, 0), 0],
  ['a datum of the wrong kind', -7420, 'LIST', (c) => mi.mi_collection_insert(null, c, 'one', NEXT, 0), 0],
  ['creating a collection of a type that is not one', -7420, 'LIST', () => create('integer'), 0],
  ['counting what is not a collection', -7427, 'LIST', (c) => mi.mi_collection_card(c as never), 0],
  ['copying NULL', -7520, 'LIST', () => mi.mi_collection_copy(null, null), 0],
  ['opening NULL', -7520, 'LIST', () => mi.mi_collection_open(null, null), 0],
])('%s is %d', (_, code, kind, work, options) => {
  expect(failure(() => after(kind, work, options)).sqlcode).toBe(code);
});

test('a closed descriptor is a fault, and so is a collection past its duration', () => {
  expect(
    failure(() => after('LIST', (c) => [mi.mi_collection_close(null, c), fetch(c, NEXT)])),
  ).toMatchObject({ kind: 'stale-handle' });
  expect(failure(() => after('LIST', (c) => mi.mi_collection_close(null, c)))).toMatchObject({
    kind: 'double-free',
  });
  const kept = run(() => create('set(int not null)'));
  expect(failure(() => run(() => mi.mi_collection_card(kept)))).toMatchObject({ kind: 'stale-handle' });
});
