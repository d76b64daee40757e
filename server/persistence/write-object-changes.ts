import type { ObjectChange } from '../large-objects/change-log';
import type { ByteRange } from '../locks/byte-locks';
import type { LargeObjectStore, LastingObject } from '../large-objects/store';
import type { RecordWriter } from './record-writer';
import { writeLargeObject } from './write-state';

const EXTENT_BYTES = 64 * 1024;

/** The same bytes as ranges that are in order and do not touch. */
function merged(ranges: ByteRange[]): ByteRange[] {
  const result: { start: number; end: number }[] = [];
  for (const { start, end } of ranges.sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}

function writeChanges({ put }: RecordWriter, object: LastingObject, changes: readonly ObjectChange[]): void {
  const { data } = object;
  const kept = changes.reduce((least, { size = least }) => Math.min(least, size), data.size);
  put('large-object-changes', { object, kept });
  for (const { start, end } of merged(changes.flatMap(({ written }) => written ?? []))) {
    for (let offset = start; offset < Math.min(end, data.size); offset += EXTENT_BYTES)
      put('extent', { offset, bytes: data.read(offset, Math.min(EXTENT_BYTES, end - offset)) });
  }
}

/** Writes the large objects that have come, gone or changed. Of a changed one, only the new bytes are written. */
export function writeObjectChanges(writer: RecordWriter, objects: LargeObjectStore): void {
  const { committing, stored } = writer;
  const made = committing ? objects.changes.of(committing) : [];
  if (made.length === 0 && objects.accessed.size === 0) return;
  const changes = new Map<number, ObjectChange[]>([...objects.accessed].map((id) => [id, []]));
  for (const change of made) {
    if (!changes.has(change.id)) changes.set(change.id, []);
    changes.get(change.id)?.push(change);
  }
  const lasting = new Map(objects.lasting(committing, changes.keys()).map((object) => [object.id, object]));
  for (const [id, own] of changes) {
    const object = lasting.get(id);
    if (!stored.largeObjects.has(id)) {
      if (object) writeLargeObject(writer, object);
    } else if (object) {
      writeChanges(writer, object, own);
    } else {
      writer.put('remove-large-object', { id });
      writer.onSuccess(() => stored.largeObjects.delete(id));
    }
  }
  writer.onSuccess(() => objects.accessed.clear());
}
