import { accessMethod, currentSession, udr, type RoutineDefinition, type VirtualIndex } from 'datablade-sdk';
import { baseType } from '../text-index/key-types';
import { routineOf } from './analysis/analyzers';
import { BtsIndex, type Key } from './bts-index';
import { badParameter, btsError } from './errors';
import { Parameters } from './parameters';
import { logQuery } from './query-log';
import { settingsOf, type Settings } from './settings';
import { trace, traced } from './tracing';

const DOCUMENT_TYPES = ['json', 'bson'];
const TYPES = ['lvarchar', 'char', 'nchar', 'varchar', 'nvarchar', 'clob', 'blob', ...DOCUMENT_TYPES];

/** The server calls it only when no index can answer. */
function withoutIndex(_: unknown, query: string | null): never {
  if (query === null) throw btsError('BTS19');
  throw btsError('BTS22', [], 'It has to be in a WHERE clause, on a column that has a bts index.');
}

function strategies(type: string): RoutineDefinition[] {
  const options = { returns: 'boolean', handlesNulls: true } as const;
  return [
    udr('bts_contains', { ...options, params: [type, 'lvarchar'] }, withoutIndex),
    udr('bts_contains', { ...options, params: [type, 'lvarchar', 'out real'] }, withoutIndex),
  ];
}

function checkKeys({ keys, unique, cluster }: VirtualIndex): void {
  if (unique) throw btsError('BTS05');
  if (cluster) throw btsError('BTS06');
  for (const { name, type, operatorClass } of keys) {
    const base = baseType(type);
    if (!TYPES.includes(base)) throw btsError('BTS21', [base]);
    const own = `bts_${base}_ops`;
    if (operatorClass !== own) throw btsError('BTS21', [base], `The operator class for ${name} is ${own}.`);
    if (keys.length > 1 && DOCUMENT_TYPES.includes(base))
      throw badParameter(`a composite index cannot have the ${base} column ${name}`);
  }
}

function checkRoutines({ analyzers }: Settings): void {
  const query = "SELECT COUNT(*) FROM sysprocedures WHERE procname = ? AND isproc = 'f' AND numargs > 0";
  for (const name of [analyzers.usual, ...analyzers.fields.map(([, own]) => own)].map(routineOf))
    if (name !== undefined && currentSession().value(query, [name]) === 0)
      throw badParameter(`there is no function ${name}(LVARCHAR) to be the analyzer`);
}

function thesaurusOf({ thesaurusIndex }: Settings): BtsIndex | undefined {
  if (thesaurusIndex === null) return undefined;
  const thesaurus = indexNamed(thesaurusIndex);
  if (thesaurus.settings.isThesaurus) return thesaurus;
  throw badParameter(`the index ${thesaurusIndex} was not created with thesaurus="yes"`);
}

export const method = accessMethod<BtsIndex, readonly Key[], string | null, Settings>('bts', {
  kind: 'secondary',
  // So that the refusal is the blade's own.
  unique: true,
  // A document is analyzed in full before any of it is added.
  atomic: true,
  operatorClasses: Object.fromEntries(
    TYPES.map((type) => [`bts_${type}_ops`, { strategies: strategies(type) }]),
  ),
  configure: (index) =>
    traced('bts_create', () => {
      checkKeys(index);
      const settings = settingsOf(
        new Parameters(index.parameters),
        DOCUMENT_TYPES.includes(baseType(index.keys[0].type)),
      );
      checkRoutines(settings);
      if (settings.thesaurusIndex !== null && bareName(settings.thesaurusIndex) === index.name.toLowerCase())
        throw badParameter('an index cannot be its own thesaurus_index');
      thesaurusOf(settings);
      return settings;
    }),
  create: (index, settings) => new BtsIndex(index, settings),
  insert: (index, rowid, keys) => traced('bts_insert', () => index.insert(rowid, keys)),
  delete: (index, rowid) => traced('bts_delete', () => index.delete(rowid)),
  search: (index, { key, value: query }) =>
    traced('bts_contains', () => {
      if (query === null) throw btsError('BTS19');
      const hits = index.search(key, query, thesaurusOf(index.settings));
      trace(20, () => `${index.definition.name}: query '${query}' finds ${hits.length} rows`);
      trace(100, () =>
        hits.map(({ rowid, score }) => `rowid ${rowid} scores ${score.toFixed(2)}`).join(', '),
      );
      if (index.settings.logsQueries) logQuery(index.definition, query, hits.length);
      return hits.map(({ rowid, score }) => ({ rowid, output: score }));
    }),
});

/** @param path - An index's name, perhaps after its space, database and owner, with slashes. */
function bareName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).trim();
}

export function findIndex(path: string): BtsIndex | undefined {
  return method.stateOf(bareName(path));
}

export function indexNamed(path: string): BtsIndex {
  const index = findIndex(path);
  if (!index) throw btsError('BTS92', [path]);
  return index;
}
