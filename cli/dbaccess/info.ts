import { resolveRows } from '../../server/binder/relations';
import { onRelation, privilegesOn, type Privilege } from '../../server/catalog/privileges';
import { isNotNull, type IndexKey, type Placed, type Table, type View } from '../../server/catalog/relations';
import type { Connection } from '../../server/connection';
import { sqlError } from '../../server/errors/sql-errors';
import { runInternal } from '../../server/statements/internal';
import type { ObjectName } from '../../server/syntax/ast/names';
import { objectName } from '../../server/syntax/grammar/names';
import type { Parser } from '../../server/syntax/parser';
import { typeName } from '../../server/types/type-name';
import { formatDate } from '../../server/values/date-text';

/** What INFO says: as rows, and as dbaccess lays them out. */
export interface Info {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly text: string;
}

export type InfoRequest =
  { readonly topic: 'tables' } | { readonly topic: Topic; readonly table: ObjectName };

type Topic = keyof typeof TOPICS;
type Subject = Placed<Table | View>;
type Cells = readonly string[];

const NAME_WIDTH = 19;
const TABLES_ON_A_LINE = 4;

function line(cells: Cells, widths: readonly number[]): string {
  return `${cells
    .map((cell, i) => `${cell} `.padEnd(widths.at(i) ?? 0))
    .join('')
    .trimEnd()}\n`;
}

/** @param widths - By heading. */
function tabulate(
  widths: Readonly<Record<string, number>>,
  rows: readonly Cells[],
  linesOf = (row: Cells): Cells[] => [row],
): Info {
  const headings = Object.keys(widths);
  const lines = [headings, [], ...rows.flatMap(linesOf)];
  return { headings, rows, text: lines.map((cells) => line(cells, Object.values(widths))).join('') };
}

function tables({ database, user }: Connection): Info {
  const names = (database?.relations.values() ?? [])
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ name, owner }) => (owner === user ? name : `'${owner}'.${name}`));
  const lines = Array.from({ length: Math.ceil(names.length / TABLES_ON_A_LINE) }, (_, i) =>
    line(
      names.slice(i * TABLES_ON_A_LINE, (i + 1) * TABLES_ON_A_LINE),
      names.map(() => NAME_WIDTH),
    ),
  );
  return {
    headings: ['Table name'],
    rows: names.map((name) => [name]),
    text: `Table name\n\n${lines.join('')}`,
  };
}

function columns({ relation }: Subject): Info {
  const rows = relation.columns.map(({ id, name, type }) => [
    name,
    typeName(type),
    relation.kind === 'table' && isNotNull(relation, id) ? 'no' : 'yes',
  ]);
  return tabulate({ 'Column name': 21, Type: 40, Nulls: 0 }, rows);
}

function indexes({ relation }: Subject): Info {
  const keyText = (key: IndexKey): string => {
    const names = key.columns
      .map((id) => relation.columns.find((column) => column.id === id)?.name)
      .join(',');
    return (key.function ? `${key.function.name}(${names})` : names) + (key.descending ? ' desc' : '');
  };
  const rows = (relation.kind === 'table' ? relation.indexes : []).map(
    ({ name, owner, unique, cluster, keys, using }) => [
      name,
      owner,
      `${unique ? 'unique' : 'dupls'}/${cluster ? 'Yes' : 'No'}`,
      using?.method ?? 'btree',
      keys.map(keyText).join(', '),
    ],
  );
  const widths = { Index_name: NAME_WIDTH, Owner: 9, 'Type/Clstr': 11, Access_Method: 19, Columns: 0 };
  return tabulate(widths, rows, ([name, owner, type, method, keys]) => {
    const [first, ...rest] = keys.split(', ');
    const shown = name.length < NAME_WIDTH ? name : `${name.slice(0, NAME_WIDTH - 2)}+`;
    return [[shown, owner, type, method, first], ...rest.map((key) => ['', '', '', '', key]), []];
  });
}

function status({ database, relation }: Subject, { engine }: Connection): Info {
  const isStored = relation.kind === 'table' && !relation.derive;
  const facts = Object.entries({
    'Table Name': relation.name,
    Owner: relation.owner,
    'Number of Rows': isStored ? String(database.store(relation).heap.size) : '',
    'Number of Columns': String(relation.columns.length),
    'Date Created': relation.created ? formatDate(relation.created, engine.locale.date) : '',
  });
  return {
    headings: facts.map(([heading]) => heading),
    rows: [facts.map(([, value]) => value)],
    text: facts.map((fact) => line(fact, [20])).join(''),
  };
}

/** Each grantee, with a way to ask for its grants of one privilege. */
function grantees({ database, relation }: Subject): [string, (privilege: string) => Privilege[]][] {
  const grants = privilegesOn(database, onRelation(relation));
  return [...new Set(grants.map(({ grantee }) => grantee))]
    .sort()
    .map((user) => [
      user,
      (wanted) => grants.filter(({ grantee, name }) => grantee === user && name === wanted),
    ]);
}

function extent(grants: readonly Privilege[]): string {
  if (grants.length === 0) return 'None';
  if (grants.some(({ columns }) => !columns)) return 'All';
  return [...new Set(grants.flatMap(({ columns }) => columns))].join(', ');
}

function privileges(subject: Subject): Info {
  const rows = grantees(subject).map(([user, held]) => [
    user,
    ...['select', 'update'].map((name) => extent(held(name))),
    ...['insert', 'delete', 'index', 'alter'].map((name) => (held(name).length > 0 ? 'Yes' : 'No')),
  ]);
  return tabulate({ User: 10, Select: 20, Update: 20, Insert: 8, Delete: 8, Index: 7, Alter: 0 }, rows);
}

function references(subject: Subject): Info {
  const rows = grantees(subject).map(([user, held]) => [user, extent(held('references'))]);
  return tabulate({ User: NAME_WIDTH, 'Column References': 0 }, rows);
}

const TOPICS = { columns, indexes, status, privileges, access: privileges, references };

/** INFO is dbaccess's own statement, which a server never sees. */
export function infoStatement(p: Parser): InfoRequest {
  p.expect('info');
  if (p.is('fragments')) throw p.notEmulated('INFO FRAGMENTS');
  const topic = p.expectOneOf('tables', ...(Object.keys(TOPICS) as Topic[]));
  if (topic === 'tables') return { topic };
  p.expect('for');
  return { topic, table: objectName(p) };
}

export function info(request: InfoRequest, session: Connection): Info {
  if (!session.database) throw sqlError('NO_DATABASE_SELECTED');
  if (request.topic === 'tables') return tables(session);
  return runInternal(session, session.database, (binder) => {
    const subject = resolveRows(binder, request.table);
    return () => TOPICS[request.topic](subject, session);
  });
}
