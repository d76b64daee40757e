import { bytesInMemory } from '../server/files/byte-source';
import { TextFile } from '../server/files/text-file';
import type { Encoding } from '../server/values/code-set';
import { createLocale } from '../server/values/locale';
import { blamingInput } from './input-error';
import type { Terminal } from './terminal';

export const STANDARD_INPUT = 'standard input';

/** The code set of the user's files, for those that are read before a server starts. */
export function clientCodeSetOf({ env }: Terminal): Encoding {
  return blamingInput(() => createLocale(env, () => new Date())).clientCodeSet;
}

export function readStandardInput(terminal: Terminal): TextFile {
  const codeSet = clientCodeSetOf(terminal);
  return blamingInput(() => {
    const chunks: Uint8Array[] = [];
    for (let chunk; (chunk = terminal.read());) chunks.push(chunk);
    return new TextFile(bytesInMemory(Buffer.concat(chunks)), codeSet, STANDARD_INPUT);
  });
}
