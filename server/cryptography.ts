import type * as Crypto from 'node:crypto';

/** Node.js's module, which takes about as long to load as the whole API. */
export function cryptography(): typeof Crypto {
  return process.getBuiltinModule('node:crypto');
}
