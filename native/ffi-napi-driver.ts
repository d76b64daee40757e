/* eslint-disable @typescript-eslint/no-require-imports -- they are optional peers, loaded only if they are asked for */
import type { Driver, ForeignFunction, ForeignType } from './driver';

/** What is used of the two packages. */
interface Ffi {
  readonly DynamicLibrary: {
    readonly FLAGS: { readonly RTLD_NOW: number; readonly RTLD_GLOBAL: number };
    new (path: string, flags: number): { get(name: string): Buffer };
  };
  ForeignFunction(pointer: Buffer, result: string, params: string[]): ForeignFunction;
  Callback(result: string, params: string[], body: () => number): Buffer;
}

interface RefNapi {
  address(bytes: Uint8Array): number;
  readPointer(bytes: Buffer, offset: number, length: number): Buffer;
}

const TYPES: Readonly<Record<ForeignType, string>> = {
  void: 'void',
  int: 'int',
  word: 'int64',
  pointer: 'int64',
  string: 'string',
};

/** The maintained forks come first, since the originals do not compile on current versions of Node.js. */
function loadPackages(): [Ffi, RefNapi] {
  const reasons: string[] = [];
  for (const scope of ['@2060.io/', '']) {
    try {
      return [require(`${scope}ffi-napi`) as Ffi, require(`${scope}ref-napi`) as RefNapi];
    } catch (error) {
      reasons.push((error as Error).message.split('\n')[0]);
    }
  }
  throw new Error(
    `The ffi-napi driver could not be loaded: ${reasons[0]}\nRun npm install --save-dev @2060.io/ffi-napi @2060.io/ref-napi, or leave out the ffi option.`,
  );
}

export function ffiNapiDriver(): Driver {
  const [ffi, ref] = loadPackages();
  const { RTLD_NOW, RTLD_GLOBAL } = ffi.DynamicLibrary.FLAGS;
  /** A callback's code is freed when its buffer is collected. */
  const callbacks = new Set<Buffer>();
  return {
    load: (path) => {
      const library = new ffi.DynamicLibrary(path, RTLD_NOW | RTLD_GLOBAL);
      return (name, result, params) =>
        ffi.ForeignFunction(
          library.get(name),
          TYPES[result],
          params.map((type) => TYPES[type]),
        );
    },
    addressOf: (bytes) => ref.address(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)),
    view: (address, length) => {
      const bytes = ref.readPointer(Buffer.from(BigInt64Array.of(BigInt(address)).buffer), 0, length);
      return new Uint8Array(bytes.buffer, bytes.byteOffset, length);
    },
    callback: (body) => {
      const pointer = ffi.Callback('int', [], body);
      callbacks.add(pointer);
      return { address: ref.address(pointer), release: () => void callbacks.delete(pointer) };
    },
  };
}
