import { statSync } from 'node:fs';
import { replaceFile } from '../../server/files/replace-file';
import { MemoryPool } from '../../server/memory/memory-pool';
import { MI_O_APPEND, MI_O_EXCL, MI_O_RDONLY, MI_O_RDWR, MI_O_TRUNC, MI_O_WRONLY } from './constants';
import { systemError } from './errno';
import { OpenFile } from './open-file';
import { resolvePath } from './paths';

const CHUNK = 1 << 20;

function* chunksOf(file: OpenFile): Generator<Uint8Array> {
  for (let chunk; (chunk = file.read(CHUNK)).length > 0;) yield chunk;
}

/** Copies a file as the MI_O_ flags say, and gives the whole path of the copy. */
export function copyFile(from: string, fromFlags: number, to: string, toFlags: number): string {
  if ((fromFlags & MI_O_RDWR) === MI_O_WRONLY || (toFlags & MI_O_RDWR) === MI_O_RDONLY)
    throw systemError('EBADF');
  const original = statSync(resolvePath(from), { bigint: true });
  const existing = statSync(resolvePath(to), { bigint: true, throwIfNoEntry: false });
  // Both would otherwise show only after the target had been emptied.
  if (original.isDirectory()) throw systemError('EISDIR');
  if (existing?.ino === original.ino && existing.dev === original.dev) throw systemError('EINVAL');

  const files = new MemoryPool('PER_ROUTINE');
  try {
    const source = OpenFile.open(from, MI_O_RDONLY, 0, files);
    const modes = toFlags & (MI_O_APPEND | MI_O_TRUNC | MI_O_EXCL);
    // A copy that fails half way must not have destroyed the earlier file.
    if (existing && (modes || MI_O_TRUNC) === MI_O_TRUNC) {
      replaceFile(resolvePath(to), chunksOf(source));
      return resolvePath(to);
    }
    const target = OpenFile.open(to, MI_O_WRONLY | (modes || MI_O_TRUNC), 0o666, files);
    for (let chunk of chunksOf(source)) {
      while (chunk.length > 0) chunk = chunk.subarray(target.write(chunk));
    }
    return target.path;
  } finally {
    files.end('when the copy ended');
  }
}
