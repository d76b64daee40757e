import type { Channel, Conn, Storage } from './storage';

const CHUNK_SIZE = 0x10000;

function* chunksOf(conn: Conn, channel: Channel): Generator<Uint8Array> {
  for (;;) {
    const chunk = new Uint8Array(CHUNK_SIZE);
    const count = channel.read(conn, chunk, CHUNK_SIZE);
    if (count === 0) return;
    yield chunk.subarray(0, count);
  }
}

/** The two may be the same object, since a destination changes only once the source has been read to its end. */
export function copy(conn: Conn, source: Storage, destination: Storage): void {
  const channel = source.open({ read: true, write: false });
  try {
    destination.replace(chunksOf(conn, channel));
  } finally {
    channel.close(conn);
  }
}
