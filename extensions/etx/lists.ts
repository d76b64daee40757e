import { currentSession, procedure, type RoutineDefinition } from 'datablade-sdk';
import { parseCharacterSet } from './character-sets';
import { fileText } from './documents';
import { etxError } from './errors';

// Stopword lists, synonym lists and character sets. They are rows, so they follow transactions and are saved.

/** Each kind, by the end of its routines' names. */
const KINDS = { stopwlst: 'stopword list', synwlst: 'synonym list', charset: 'character set' } as const;
/** The index parameter that names a list of a kind, in `sysindices.amparam`. A synonym list is named by searches. */
const USES: Readonly<Partial<Record<Kind, RegExp>>> = {
  stopwlst: /(?:^|,)stopword_list=([^,]*)/,
  charset: /(?:^|,)char_set=([^,]*)/,
};
const MAX_NAME = 18;

export type Kind = keyof typeof KINDS;

export const LISTS_SQL = `CREATE TABLE etx_lists (
  kind VARCHAR(8), name VARCHAR(${4 * MAX_NAME}), contents TEXT, PRIMARY KEY (kind, name))`;

function keyOf(kind: Kind, name: string): string[] {
  return [kind, [...name.trim().toLowerCase()].slice(0, MAX_NAME).join('')];
}

function find(kind: Kind, name: string): string | undefined {
  const rows = currentSession().rows(
    'SELECT contents FROM etx_lists WHERE kind = ? AND name = ?',
    keyOf(kind, name),
  );
  return rows.length === 0 ? undefined : ((rows[0][0] as string | null) ?? '');
}

export function listText(kind: Kind, name: string): string {
  const text = find(kind, name);
  if (text !== undefined) return text;
  throw etxError(`there is no ${KINDS[kind]} named ${name}.`, `etx_create${kind}() makes one from a file.`);
}

function checkUnused(kind: Kind, name: string): void {
  const indexes = currentSession().rows<[string, string]>(
    `SELECT idxname, amparam FROM sysindices, sysams
     WHERE amid = am_id AND am_name = 'etx' AND amparam IS NOT NULL`,
  );
  for (const [index, parameters] of indexes) {
    const used = USES[kind]?.exec(parameters)?.[1];
    if (used !== undefined && keyOf(kind, used)[1] === keyOf(kind, name)[1])
      throw etxError(`the index ${index} uses the ${KINDS[kind]} ${name}.`, 'Drop the index first.');
  }
}

function routinesOf(kind: Kind): RoutineDefinition[] {
  const create = (name: string, path: string): undefined => {
    if (find(kind, name) !== undefined) throw etxError(`there is already a ${KINDS[kind]} named ${name}.`);
    const text = fileText(path);
    if (kind === 'charset') parseCharacterSet(text);
    currentSession().exec('INSERT INTO etx_lists VALUES (?, ?, ?)', [...keyOf(kind, name), text]);
  };
  const inSpace = procedure(`etx_create${kind}`, { params: ['lvarchar', 'lvarchar', 'lvarchar'] }, create);
  return [
    procedure(`etx_create${kind}`, { params: ['lvarchar', 'lvarchar'] }, create),
    ...(kind === 'charset' ? [] : [inSpace]),
    procedure(`etx_drop${kind}`, { params: ['lvarchar'] }, (name) => {
      listText(kind, name);
      checkUnused(kind, name);
      currentSession().exec('DELETE FROM etx_lists WHERE kind = ? AND name = ?', keyOf(kind, name));
    }),
  ];
}

export const LIST_ROUTINES = (Object.keys(KINDS) as Kind[]).flatMap(routinesOf);
