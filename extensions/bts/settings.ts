import { badParameter, btsError } from './errors';
import { isInline, items, parseAnalyzers, parseStopwords, type ByField } from './lists';
import { JSON_PARAMETERS, XML_PARAMETERS, type Name, type Parameters } from './parameters';

export interface XmlSettings {
  readonly kind: 'xml';
  /** The tags or paths that are fields. */
  readonly names: readonly string[];
  readonly allTags: boolean;
  readonly allAttributes: boolean;
  readonly paths: boolean;
  readonly namespaces: boolean;
  readonly subtagText: boolean;
  readonly contents: 'none' | 'all' | 'values';
}

export interface JsonSettings {
  readonly kind: 'json';
  /** The names or paths that are fields. */
  readonly names: readonly string[];
  readonly allNames: boolean;
  readonly paths: boolean;
  readonly arrays: boolean;
  readonly ignoresErrors: boolean;
  readonly contents: 'none' | 'all' | 'values';
}

/** What an index was created with, its files and tables read. It is kept as JSON in a data directory. */
export interface Settings {
  readonly analyzers: ByField<string>;
  readonly stopwords: ByField<readonly string[]>;
  readonly canonicalMaps: string;
  readonly structure: XmlSettings | JsonSettings | null;
  /** `*` makes a field of each column, and the one that a query names is then the default. */
  readonly defaultField: string;
  readonly defaultOperator: 'and' | 'or';
  readonly deletes: 'deferred' | 'immediate';
  readonly maxTokens: number;
  readonly maxClauses: number;
  readonly logsQueries: boolean;
  readonly isThesaurus: boolean;
  readonly thesaurusIndex: string | null;
}

/** The field of text that has no structure. */
export const CONTENTS = 'contents';

const XML_FIELDS: readonly Name[] = ['xmltags', 'all_xmltags', 'all_xmlattrs'];
const JSON_FIELDS: readonly Name[] = ['json_names', 'all_json_names'];

/** A parameter, and those of which it needs one. */
const NEEDS: readonly (readonly [Name, readonly Name[]])[] = [
  ['include_contents', [...XML_FIELDS, ...JSON_FIELDS]],
  ['xmlpath_processing', XML_FIELDS],
  ['include_namespaces', XML_FIELDS],
  ['include_subtag_text', ['xmltags', 'all_xmltags']],
  ['json_path_processing', JSON_FIELDS],
];

/** No index has a parameter from each side. */
const CONFLICTS: readonly (readonly [readonly Name[], readonly Name[]])[] = [
  [XML_PARAMETERS, JSON_PARAMETERS],
  [['xmltags'], ['all_xmltags']],
  [['json_names'], ['all_json_names']],
];

function checkCombination(given: Parameters): void {
  const on = (names: readonly Name[]): Name | undefined => names.filter((name) => given.isOn(name)).at(0);
  for (const [name, others] of NEEDS)
    if (given.isOn(name) && !on(others)) throw badParameter(`${name} needs ${others.join(' or ')}`);
  for (const [some, others] of CONFLICTS)
    if (on(some) && on(others)) throw badParameter(`${on(some)} cannot go with ${on(others)}`);
}

function contentsOf(given: Parameters, fields: readonly Name[], valuesOnly: Name): XmlSettings['contents'] {
  if (given.flag('include_contents') || !fields.some((name) => given.isOn(name)))
    return given.flag(valuesOnly) ? 'values' : 'all';
  if (given.flag(valuesOnly))
    throw badParameter(`${valuesOnly} needs include_contents in an index with fields`);
  return 'none';
}

/** @param marks - What a name may have in it only if a parameter is on. */
function fieldNames(given: Parameters, list: Name, marks: Readonly<Record<string, Name>>): string[] {
  const text = given.list(list);
  if (text === undefined) return [];
  const names = items(list === 'xmltags' && isInline(given.text(list) ?? '') ? text.toLowerCase() : text);
  if (names.length === 0) throw badParameter(`${list} names no field`);
  for (const [mark, flag] of Object.entries(marks)) {
    const marked = names.find((name) => name.includes(mark));
    if (marked && !given.flag(flag)) throw badParameter(`${marked} in ${list} needs ${flag}="yes"`);
  }
  return names;
}

function xmlSettings(given: Parameters): XmlSettings {
  return {
    kind: 'xml',
    names: fieldNames(given, 'xmltags', { '/': 'xmlpath_processing', ':': 'include_namespaces' }),
    allTags: given.flag('all_xmltags'),
    allAttributes: given.flag('all_xmlattrs'),
    paths: given.flag('xmlpath_processing'),
    namespaces: given.flag('include_namespaces'),
    subtagText: given.flag('include_subtag_text'),
    contents: contentsOf(given, XML_FIELDS, 'strip_xmltags'),
  };
}

function jsonSettings(given: Parameters): JsonSettings {
  return {
    kind: 'json',
    names: fieldNames(given, 'json_names', { '.': 'json_path_processing' }),
    allNames: given.flag('all_json_names'),
    paths: given.flag('json_path_processing'),
    arrays: given.flag('json_array_processing'),
    ignoresErrors: given.flag('ignore_json_format_errors'),
    contents: contentsOf(given, JSON_FIELDS, 'only_json_values'),
  };
}

function structureOf(given: Parameters, holdsDocuments: boolean): Settings['structure'] {
  const xml = XML_PARAMETERS.find((name) => given.isOn(name));
  if (xml && holdsDocuments) throw badParameter(`${xml} is not for a JSON or BSON column`);
  if (xml) return xmlSettings(given);
  return holdsDocuments || JSON_PARAMETERS.some((name) => given.isOn(name)) ? jsonSettings(given) : null;
}

/** These tune storage, so they are checked and have no effect. */
function checkStorage(given: Parameters): void {
  const memory = given.word('xact_memory') ?? 'unlimited';
  if (!/^(unlimited|0*[1-9]\d*[kmg]?)$/.test(memory)) throw btsError('BTS28', ['xact_memory', memory]);
  given.flag('xact_ramdirectory');
}

/** @param holdsDocuments - Whether the column is JSON or BSON. */
export function settingsOf(given: Parameters, holdsDocuments: boolean): Settings {
  checkCombination(given);
  checkStorage(given);
  const deletes = given.word('delete') ?? 'deferred';
  if (deletes !== 'deferred' && deletes !== 'immediate') throw btsError('BTS20', [deletes]);
  const defaultOperator = given.word('query_default_operator') ?? 'or';
  if (defaultOperator !== 'and' && defaultOperator !== 'or')
    throw btsError('BTS29', ['query_default_operator', defaultOperator]);
  const thesaurusIndex = given.word('thesaurus_index') ?? null;
  if (thesaurusIndex !== null && defaultOperator === 'and')
    throw badParameter('thesaurus_index needs query_default_operator="or"');
  if (given.text('query_default_field') === '') throw badParameter('query_default_field names no field');
  const structure = structureOf(given, holdsDocuments);
  return {
    analyzers: parseAnalyzers(given.list('analyzer')),
    stopwords: parseStopwords(given.list('stopwords')),
    canonicalMaps: given.list('canonical_maps') ?? '',
    structure,
    defaultField: given.text('query_default_field') ?? structure?.names.at(0) ?? CONTENTS,
    defaultOperator,
    deletes,
    maxTokens: given.count('field_token_max', 10_000),
    maxClauses: given.count('max_clause_count', 1024),
    logsQueries: given.flag('query_log'),
    isThesaurus: given.flag('thesaurus'),
    thesaurusIndex,
  };
}
