import { createServer, type Blade, type Session } from 'datablade-sdk';
import { bts, etx } from 'datablade-sdk/extensions';
import { mutateText } from './mutation';
import type { Target, Trial } from './trial';

const PIECE = /"[^"]*"|\$?\w+|\s+|[^]/g;
const MARKS = [...'()[]{}<>"\'\\:,.*?~^+-!&|=$@', '__proto__', 'constructor', '-1', '1e999', '2147483648'];

/** One of some samples, most often damaged, with the pieces of the others to draw on. */
function damaged(trial: Trial, samples: readonly string[]): string {
  const sample = trial.pick(samples);
  if (trial.onceIn(4)) return sample;
  if (trial.onceIn(4)) return mutateText(trial, sample);
  const pieces = [...(sample.match(PIECE) ?? [])];
  trial.several(1, 2, () => {
    const at = trial.below(pieces.length + 1);
    const others = trial.onceIn(3) ? MARKS : (trial.pick(samples).match(PIECE) ?? MARKS);
    // A word in a word's place is likely still to parse.
    const alike = others.filter((each) => /\w/.test(each) === /\w/.test(pieces[at] ?? ''));
    const piece = trial.pick(alike.length > 0 && trial.onceIn(2) ? alike : others);
    pieces.splice(at, trial.below(3), piece.repeat(trial.onceIn(15) ? 3000 : 1));
  });
  return pieces.join('');
}

type Send = (sql: string, ...params: (string | Uint8Array)[]) => unknown[][] | undefined;

function withBlades(trial: Trial, blades: Blade[], work: (send: Send, db: Session) => void): void {
  const server = createServer({ blades });
  const db = server.connect();
  const send: Send = (sql, ...params) =>
    trial.attempt(`${sql} with ${JSON.stringify(params)}`, () =>
      sql.startsWith('SELECT') ? db.rows(sql, params) : void db.exec(sql, params),
    );
  work(send, db);
  trial.finish(server, db);
}

const JSON_TEXTS = [
  '{"name": "oak", "n": 1, "tags": ["old", "tall", 3], "in": {"plot": {"n": 2.5e3}, "none": null}}',
  '{name: "ash \\u00e9\\n", n: -9007199254740993, tags: [[], {}, [{n: true}]]}',
  '{"n": {"$date": "2020-02-29T12:00:00Z"}, "name": {"$oid": "0123456789abcdef01234567"}, "in": {"$numberLong": "1"}}',
];
const PATHS = ['name', 'n', 'tags', 'tags.1', 'in.plot.n', 'in', '_id'];
const UPDATES = [
  '{"$set": {"in.plot.n": [1], "tags.5": "x"}, "$unset": {"name": 1}}',
  '{$inc: {n: 2147483647, "in.plot.m": 0.5}}',
  '{$set: {"tags.2.n": {n: null}, "a.b.c": 1e300}}',
  '{$push: {tags: {$each: [1, 2], $slice: -2}}}',
  '{$addToSet: {tags: "old"}, $pop: {more: -1}}',
  '{$pullAll: {tags: ["old", 3], more: [1]}}',
];
const READERS = ['lvarchar', 'varchar', 'int', 'bigint', 'double', 'boolean', 'objectid', 'date']
  .map((type) => `bson_value_${type}`)
  .concat('bson_get', 'bson_size');

/** Damaged JSON, paths and updates. What is accepted has to be readable afterwards. */
export const json: Target = (trial) =>
  withBlades(trial, [], (send) => {
    const select = (value: string, ...params: string[]): unknown =>
      send(`SELECT ${value} FROM sysmaster:sysdual`, ...params);
    for (let i = 0; i < 15; i++) {
      const document = trial.onceIn(2) ? trial.pick(JSON_TEXTS) : damaged(trial, JSON_TEXTS);
      select('?::JSON::BSON::JSON', damaged(trial, JSON_TEXTS));
      select(`${trial.pick(READERS)}(?::JSON::BSON, ?)`, document, damaged(trial, PATHS));
      select('bson_update(?::JSON::BSON, ?::JSON)::JSON', document, damaged(trial, UPDATES));
    }
  });

const DOCUMENTS = [
  'The old oak stands by the ash, and an élm grows tall.',
  'oak-tree 1,200.5 a@b.example 東京 don’t',
  '<tree kind="oak" xmlns:p="u"><name>old oak</name><p:n>1 &amp; 2</p:n><![CDATA[ash]]></tree>',
  ...JSON_TEXTS.slice(0, 2),
];
const BTS_PARAMETERS = [
  'analyzer="snowball.english", stopwords="(the,an)"',
  'analyzer="(name:keyword,contents:soundex,cjk)", all_xmltags="yes", include_contents="yes"',
  'canonical_maps="({é}:{e},[ao]:{u},{oak}:{})", query_default_operator="and"',
  'xmltags="(/tree/name,/tree/p:n)", xmlpath_processing="yes", include_namespaces="yes"',
  'all_xmlattrs="yes", include_contents="yes", strip_xmltags="yes"',
  'json_names="(name,in.plot.n)", json_path_processing="yes", ignore_json_format_errors="yes"',
  'all_json_names="yes", json_array_processing="yes", stopwords="(name:(oak),(the))"',
  'max_clause_count="3", field_token_max="5", delete="immediate", query_default_field="*"',
];
const BTS_QUERIES = [
  'oak AND (ash OR NOT elm) && !tall',
  '+name:oak -contents:(ash elm)^2.5',
  '"old stands"~3 o?k gr*s oka~0.5 elm~',
  'name:[a TO p] {ash TO oak} tags\\:1',
  '\\/tree\\/name:"old oak" || in.plot.n:2*',
];
const ETX_PARAMETERS = [
  'word_support="pattern", phrase_support="maximum"',
  'word_support="pattern", phrase_support="medium", char_set="ISO", include_stopwords="true"',
  'char_set="OVERLAP_ISO", filter="none"',
];
const ETX_CLUES = ['old oak', 'oak & (ash | !elm) ^ tall', 'the oka stnds', 'o*k gr*', '!(old oak | élm)'];
const ETX_TUNINGS = [
  '',
  'SEARCH_TYPE = BOOLEAN_SEARCH',
  'SEARCH_TYPE = BOOLEAN_SEARCH & PATTERN_ALL & WORD_SCORE = 50',
  'SEARCH_TYPE = PHRASE_APPROX & PATTERN_TRANS & MAX_MATCHES = 2',
  'SEARCH_TYPE = PROX_SEARCH(4) & CONSIDER_STOPWORDS',
  'SEARCH_TYPE = PHRASE_EXACT & WILDCARD_CLUE',
  'PATTERN_SUBS & MATCH_SYNONYM',
];

/** Damages the values alone, so that they reach the access method. A value may name a file, in the scratch folder. */
function damagedParameters(trial: Trial, samples: readonly string[]): string {
  const values = samples.flatMap((sample) => sample.split('"').filter((_, i) => i % 2 === 1));
  return trial.pick(samples).replace(/"([^"]*)"/g, (whole, value: string) => {
    if (!trial.onceIn(3)) return whole;
    const text = damaged(trial, [value, value, value, trial.pick(values)]).replaceAll('"', '');
    return `"${text.startsWith('(') ? text : text.replaceAll('/', '_')}"`;
  });
}

function searches(
  blade: Blade,
  index: string,
  parameters: readonly string[],
  search: (trial: Trial, send: Send) => void,
): Target {
  return (trial) =>
    withBlades(trial, [blade], (send, db) => {
      for (let round = 0; round < 4; round++) {
        db.exec('DROP TABLE IF EXISTS docs; CREATE TABLE docs (id SERIAL, body LVARCHAR)');
        for (const each of [damagedParameters(trial, parameters), trial.pick(parameters)])
          send(`CREATE INDEX IF NOT EXISTS by_text ON docs ${index} (${each})`);
        trial.several(4, 8, () => send('INSERT INTO docs (body) VALUES (?)', damaged(trial, DOCUMENTS)));
        trial.several(8, 8, () => search(trial, send));
      }
    });
}

/** Damaged index parameters, documents and queries. */
export const btsSearch = searches(bts, '(body bts_lvarchar_ops) USING bts', BTS_PARAMETERS, (trial, send) =>
  send('SELECT id, score FROM docs WHERE bts_contains(body, ?, score # REAL)', damaged(trial, BTS_QUERIES)),
);

/** The same, with clues and their tuning. */
export const etxSearch = searches(etx, '(body etx_lvarc_ops) USING etx', ETX_PARAMETERS, (trial, send) =>
  send(
    'SELECT rc.score, etx_GetHilite(body, rc) FROM docs WHERE etx_contains(body, ROW(?, ?), rc # etx_ReturnType)',
    damaged(trial, ETX_CLUES),
    trial.onceIn(3) ? damaged(trial, ETX_TUNINGS) : trial.pick(ETX_TUNINGS),
  ),
);
