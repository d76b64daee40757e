import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { copyPermissions, followLinks } from './links-and-permissions';

type Pieces = Iterable<string | Uint8Array>;

/** A file that has taken the place of an earlier one, and is open for more. */
export interface ReplacedFile {
  append(pieces: Pieces): void;
  close(): void;
}

const OWN_DESCRIPTOR = new RegExp(`^(?:/dev|/proc/${process.pid})/fd/(\\d+)$`);

/** The file that a path leads to through its symbolic links, which need not exist, or the descriptor that it names. */
function destinationOf(path: string): string | number {
  const file = followLinks(path, OWN_DESCRIPTOR);
  const descriptor = OWN_DESCRIPTOR.exec(file);
  return descriptor ? Number(descriptor[1]) : file;
}

function writePieces(file: number, pieces: Pieces): void {
  for (const piece of pieces) writeFileSync(file, piece);
}

function opened(file: number, fill: () => void): ReplacedFile {
  try {
    fill();
  } catch (error) {
    closeSync(file);
    throw error;
  }
  return { append: (pieces) => writePieces(file, pieces), close: () => closeSync(file) };
}

function throughDraft(target: string, old: Stats | undefined, pieces: Pieces, mode: number): ReplacedFile {
  const draft = join(dirname(target), `.datablade-${process.pid}-${Math.random().toString(36).slice(2)}`);
  try {
    const file = openSync(draft, 'wx', old ? 0o600 : mode);
    return opened(file, () => {
      if (old) copyPermissions(file, old);
      writePieces(file, pieces);
      // Some file systems report a full disk only here, and the old contents are about to go.
      if (old) fsyncSync(file);
      renameSync(draft, target);
    });
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

/** Throws if `replaceFile` would not be allowed to write there. */
export function checkReplaceable(path: string): void {
  const old = statSync(path, { throwIfNoEntry: false });
  // Opening a folder to write gives the system's own error.
  if (old?.isDirectory() || /(^|[/\\])$/.test(path)) closeSync(openSync(path, 'w'));
  const destination = destinationOf(path);
  if (typeof destination === 'number') return;
  if (old) accessSync(path, constants.W_OK);
  if (!old || old.isFile()) accessSync(dirname(destination), constants.W_OK);
}

/** As `replaceFile`, for a log that goes on growing. */
export function beginReplacing(path: string, pieces: Pieces, mode = 0o666): ReplacedFile {
  checkReplaceable(path);
  const old = statSync(path, { throwIfNoEntry: false });
  const destination = destinationOf(path);
  if (typeof destination === 'string' && (!old || old.isFile()))
    return throughDraft(destination, old, pieces, mode);
  // Opening /dev/stdout again would empty the file that it is sent to, and is not possible for a socket.
  if (typeof destination === 'number' && (old?.isFile() || old?.isSocket())) {
    writePieces(destination, pieces);
    return { append: (more) => writePieces(destination, more), close: () => undefined };
  }
  const file = openSync(path, 'w');
  return opened(file, () => writePieces(file, pieces));
}

/**
 * Gives a user's file new contents. If that fails half way, the file is as it was and nothing is left beside it.
 * The file keeps its permissions, and a symbolic link stays a link. A device or a pipe is simply written to.
 *
 * @param mode - The permissions, less the umask, of a file that did not exist.
 */
export function replaceFile(path: string, pieces: Pieces, mode?: number): void {
  beginReplacing(path, pieces, mode).close();
}
