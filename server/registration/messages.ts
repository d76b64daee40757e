import { localFiles, readScript, type ModuleFolder } from './module-folder';
import { registrationError } from './registration-error';
import type { ScriptSession } from './script-session';

/** What the code that BladeSmith generates raises and traces, by the last character of `UGEN1` to `UGENJ`. */
const SHARED_MESSAGES: Readonly<Record<string, string>> = {
  1: '%FUNCTION% could not open a connection.',
  2: '%FUNCTION% could not allocate memory.',
  3: '%FUNCTION% could not make a large object.',
  4: '%FUNCTION% was given a large object handle that is not valid.',
  5: '%FUNCTION% could not read a large object from a file.',
  6: '%FUNCTION% could not write a large object to a file.',
  7: '%FUNCTION% needs a string in double quotes.',
  8: '%FUNCTION% could not convert an interval.',
  9: '%FUNCTION% found no double quote at the end of a string.',
  A: '%FUNCTION% was given a string that is too long.',
  B: '%FUNCTION% cannot read its input.',
  C: '%FUNCTION% could not make the file for a large object.',
  D: 'Entering function %FUNCTION% (%FILENAME%).',
  E: 'Successfully exiting %FUNCTION% (%FILENAME%).',
  F: '%FUNCTION% could not make a collection.',
  G: '%FUNCTION% could not add to a collection.',
  H: '%FUNCTION% was called with an unknown iterator request.',
  I: 'The trace file could not be opened.',
  J: 'The trace level could not be set.',
};
const SHARED_LOCALE = 'en_us.8859-1';

/** By the letter that follows `.-` in a message file. */
const TABLES = {
  E: { table: 'syserrors', key: 'sqlstate', more: { level: 0, seqno: 1 } },
  T: { table: 'systracemsgs', key: 'name', more: { seqno: 1 } },
} as const;

interface Message {
  readonly kind: keyof typeof TABLES;
  readonly name: string;
  readonly locale: string;
  readonly text: string;
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

function insertion({ kind, name, locale, text }: Message): string {
  const { table, key, more } = TABLES[kind];
  const row = { [key]: quoted(name), locale: quoted(locale), ...more, message: quoted(text) };
  return `INSERT INTO ${table} (${Object.keys(row).join(', ')}) VALUES (${Object.values(row).join(', ')})`;
}

function fromWhere({ kind, name, locale }: Message): string {
  const { table, key } = TABLES[kind];
  return `FROM ${table} WHERE ${key} = ${quoted(name)} AND locale = ${quoted(locale)}`;
}

export function addSharedMessages(session: ScriptSession): void {
  for (const kind of ['E', 'T'] as const) {
    for (const [last, text] of Object.entries(SHARED_MESSAGES)) {
      const message = { kind, name: `UGEN${last}`, locale: SHARED_LOCALE, text };
      if (session.rows(`SELECT 1 ${fromWhere(message)}`).length === 0) session.rows(insertion(message));
    }
  }
}

/** Each message is a line such as `.-EU1234` or `.-Tname`, and then its text. */
function parseMessages(content: string, file: string, locale: string): Message[] {
  return content
    .split(/^\.-/m)
    .slice(1)
    .map((entry) => {
      const [heading, ...lines] = entry.split(/\r?\n/);
      const kind = heading[0];
      const name = heading.slice(1).trim();
      if ((kind === 'E' && name.length === 5) || (kind === 'T' && name !== ''))
        return { kind, name, locale, text: lines.join('\n').trim() };
      throw registrationError(
        `${file} has the line .-${heading}, but a message begins with .-E and an SQLSTATE, or .-T and a name.`,
      );
    });
}

/** Makes an object of each message in the `errors.LOCALE` files, so that it comes and goes with the module. */
export function addMessageObjects(session: ScriptSession, folder: ModuleFolder): void {
  const { user, engine } = session.connection;
  const { language, clientCodeSet } = engine.locale;
  for (const { file, locale } of localFiles(folder, /^errors\.([a-z]{2}_[a-z]{2}\.[\w-]+)$/i, language)) {
    for (const message of parseMessages(readScript(folder, file, clientCodeSet, locale), file, locale)) {
      session.rows(
        "INSERT INTO sysbldobjects VALUES (?, 0, ?, ?, 0, ?, 'f', ?, 'f')",
        folder.name,
        `${message.kind}${message.name} of ${file}`,
        user,
        insertion(message),
        `DELETE ${fromWhere(message)}`,
      );
    }
  }
}
