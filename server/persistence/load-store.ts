import { BladeStates } from '../blade-states';
import type { Engine } from '../engine';
import { LargeObjectStore } from '../large-objects/store';
import { StateReader, type StoredState } from './read-state';
import { DataDirectoryError, Unreadable } from './refusal';
import type { StoreFile } from './store-file';

const REFUSALS: Readonly<Record<Unreadable['reason'], readonly [verdict: string, advice: string]>> = {
  damaged: ['is damaged', 'Put a copy in its place, or delete it to start afresh.'],
  newer: ['was written by a newer release of datablade-sdk', 'Upgrade to open it.'],
  foreign: ['is not a store of datablade-sdk', 'Move it away, or use another directory.'],
};

function read(engine: Engine, file: StoreFile): StoredState | undefined {
  const { path } = file;
  try {
    const reader = new StateReader(engine.schema, engine.locale);
    if (!file.read(reader)) return undefined;
    const { codeSet } = reader;
    const { language, codeSet: wanted } = engine.locale;
    if (codeSet === wanted.name) return reader.finish();
    throw new DataDirectoryError(
      `The databases in ${path} have the code set ${codeSet}, and this server has ${wanted.name}. ` +
        `Set DB_LOCALE to ${language}.${codeSet}.`,
    );
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    const [verdict, advice] = REFUSALS[error.reason];
    const problem = error.message.replace(/\.$/, '');
    throw new DataDirectoryError(`${path} ${verdict}: ${problem}. It has been left as it is. ${advice}`);
  }
}

/** The sbspaces that hold an object, or that a column names. */
function spacesInUse({ databases, largeObjects }: StoredState): Set<string> {
  const columns = databases.flatMap((database) => database.tables()).flatMap((table) => table.columns);
  return new Set([
    ...largeObjects.map(({ characteristics }) => characteristics.sbspace),
    ...columns.flatMap(({ storage }) => storage?.sbspace ?? []),
  ]);
}

/** Gives a server the databases and large objects of a store, if there is one. No transaction may have changes. */
export function loadStore(engine: Engine, file: StoreFile): StoredState | undefined {
  const state = read(engine, file);
  if (!state) return undefined;
  const spaces = engine.options.sbspaces ?? state.sbspaces;
  const missing = [...spacesInUse(state)].filter((name) => !spaces.some(({ sbspace }) => sbspace === name));
  if (missing.length > 0) {
    throw new DataDirectoryError(
      `The databases in ${file.path} use sbspaces that this server lacks: ${missing.join(', ')}. ` +
        'Add them to the sbspaces option, or leave it out to get the stored ones.',
    );
  }
  const objects = LargeObjectStore.of(engine);
  objects.spaces = spaces;
  objects.lastId = Math.max(objects.lastId, state.lastLargeObject);
  objects.load(state.largeObjects);
  BladeStates.of(engine).load(state.bladeStates);
  engine.databases.clear();
  for (const database of state.databases) engine.databases.set(database.name, database);
  for (const connection of engine.connections)
    connection.database &&= engine.findDatabase(connection.database.name);
  engine.forgetCode();
  return state;
}
