import type * as Koffi from 'koffi' with { 'resolution-mode': 'import' };
import type { Driver, ForeignFunction, ForeignType } from './driver';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- koffi's types describe only its ES module
const koffi = require('koffi') as typeof Koffi;

const TYPES: Readonly<Record<ForeignType, string>> = {
  void: 'void',
  int: 'int',
  word: 'intptr_t',
  // For a function whose types are all numbers, koffi 3.5.0 leaves its pointer to scratch memory unset. During a
  // callback it still hands that pointer to nested calls, whose strings are then copied to a wild address.
  pointer: 'void *',
  string: 'str',
};

/** koffi never frees a type, so this is made once. */
const CALLBACK = koffi.pointer(koffi.proto('int', []));

/** Jest evaluates this module again for each test file, while koffi's named types last for the process. None is named. */
export const koffiDriver: Driver = {
  load: (path) => {
    const library = koffi.load(path, { global: true });
    return (name, result, params) =>
      library.func(
        name,
        TYPES[result],
        params.map((type) => TYPES[type]),
      ) as ForeignFunction;
  },
  addressOf: (bytes) => Number(koffi.address(bytes)),
  view: (address, length) => new Uint8Array(koffi.view(BigInt(address), length)),
  callback: (body) => {
    const pointer = koffi.register(body, CALLBACK);
    return { address: Number(pointer), release: () => koffi.unregister(pointer) };
  },
};
