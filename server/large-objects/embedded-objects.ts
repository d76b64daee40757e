// Carries the objects whose handles are inside the text of a row, a collection or an opaque value through UNLOAD and
// LOAD. A handle alone would name nothing on another server, or some other object.
import { basename, dirname, join } from 'node:path';
import type { Connection } from '../connection';
import { BSON_TYPE, JSON_TYPE } from '../documents/types';
import { isCollection, representation, type SqlType } from '../types/sql-type';
import { HANDLE_SIZE, handleOf } from './handle';
import { handleFromText, handleToText } from './handle-text';
import { loadObject, type SideFiles } from './side-files';
import { LargeObjectStore } from './store';

/** The digits that every handle begins with. They also begin what stands for one, so that no other text looks like it. */
const MARK = handleToText(handleOf(0)).slice(0, 16);
const HANDLE = new RegExp(`${MARK}[\\da-f]{${2 * HANDLE_SIZE - MARK.length}}`, 'g');
const PLACE = new RegExp(`${MARK}@([\\da-f]+,[\\da-f]+),(blob[\\da-f.]+)@`, 'g');

export function mayEmbedObjects(type: SqlType): boolean {
  const source = representation(type);
  if (source.kind === 'row') return source.fields.some((field) => mayEmbedObjects(field.type));
  if (isCollection(source)) return mayEmbedObjects(source.element);
  return source.kind === 'opaque' && source !== JSON_TYPE && source !== BSON_TYPE;
}

/** Writes the objects that one column's fields name to a side file, and puts their places in the fields. */
export function unloadEmbedded(
  session: Connection,
  fields: readonly (string | null)[],
  files: SideFiles,
): (string | null)[] {
  const store = LargeObjectStore.of(session.engine);
  const found = fields.flatMap((field) => field?.match(HANDLE) ?? []);
  const handles = [...new Set(found)].filter((text) => store.find(handleFromText(text)));
  const written = files.write('blob', handles.map(handleFromText)) as string[];
  // Only the file's own name is given, since a path may have quotes that the field's syntax would not allow.
  const places = new Map(
    written.map((place, i) => [
      handles[i],
      place.replace(
        /^(\w+,\w+),(.*)$/s,
        (_, range: string, path: string) => `${MARK}@${range},${basename(path)}@`,
      ),
    ]),
  );
  return fields.map((field) => field?.replace(HANDLE, (text) => places.get(text) ?? text) ?? null);
}

export function hasHandle(field: string): boolean {
  return field.search(HANDLE) >= 0;
}

export function hasEmbedded(field: string): boolean {
  return field.includes(`${MARK}@`);
}

/** Makes the objects whose places are in a field, from the side files beside the LOAD file, and puts in their handles. */
export function loadEmbedded(session: Connection, field: string, loadFile: string): string {
  return field.replace(PLACE, (_, range: string, name: string) =>
    handleToText(loadObject(session, `${range},${join(dirname(loadFile), name)}`, loadFile)),
  );
}
