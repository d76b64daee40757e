import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { runProgram } from '../server/child-processes';
import type { Place, SourcePlace } from '../mi/core/context';
import type { RuntimeLibrary } from './runtime-library';

const CALL_SLOTS = 1024;

interface Original {
  readonly path: string;
  readonly stamp: string | undefined;
  /** By offset. An address has several places where functions were inlined: the innermost comes first. */
  readonly known: Map<number, readonly SourcePlace[]>;
}

function stampOf(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
}

const SYSTEM_HEADER = /^\/usr\/include\/|\/include\/c\+\+\//;

/** Gives nothing for code that is in the blade but is not its own: our hooks, and the system's templates. */
function lookUp(path: string, offset: number): SourcePlace[] | undefined {
  const { stdout } = runProgram('addr2line', ['-fCi', '-e', path, offset.toString(16)]);
  const frames = [...(stdout?.toString() ?? '').matchAll(/(.+)\n(.+)\n/g)];
  const own = frames.filter(
    ([, name, location]) => !name.startsWith('__asan_') && !SYSTEM_HEADER.test(location),
  );
  if (own.length === 0 && frames.length > 0) return undefined;
  return own.flatMap(([, name, location]) => {
    const match = /^(?!\?\?)(.+):([1-9]\d*)/.exec(location);
    // Without debug information the name is only the nearest symbol, which stripping makes a wrong one.
    return match ? [{ name: name.replace(/\(.*/, ''), line: `${basename(match[1])}:${match[2]}` }] : [];
  });
}

/** Turns code addresses into functions, and into lines where there is debug information and `addr2line` to read it. */
export class SourcePlaces {
  /** By the path of the loaded copy. */
  private readonly originals = new Map<string, Original>();
  /** By the low bits of the return address. */
  private readonly calls = new Array<{ readonly address: number; readonly place: Place } | undefined>(
    CALL_SLOTS,
  ).fill(undefined);

  constructor(private readonly runtime: RuntimeLibrary) {}

  add(copy: string, path: string): void {
    this.originals.set(copy, { path, stamp: stampOf(path), known: new Map() });
  }

  remove(copy: string): void {
    this.originals.delete(copy);
  }

  /** Where a call was made, from the address that it returns to. Blocks keep this, so calls from one place share it. */
  ofCall(address: number): Place {
    const slot = address & (CALL_SLOTS - 1);
    const known = this.calls[slot];
    return (known?.address === address ? known : (this.calls[slot] = this.newCall(address))).place;
  }

  /** The places of those addresses that are in a blade. */
  trace(addresses: readonly number[]): SourcePlace[] {
    return addresses.flatMap((address) => this.placesAt(address));
  }

  /** The exported function that an address is in, in any library. */
  symbolAt(address: number): string | undefined {
    return (Number.isSafeInteger(address) && this.runtime.nameAt(address)) || undefined;
  }

  private newCall(address: number): { readonly address: number; readonly place: Place } {
    // The instruction after the call may be on the next line.
    return { address, place: () => this.placesAt(address - 1).at(0) };
  }

  private placesAt(address: number): readonly SourcePlace[] {
    const copy = Number.isSafeInteger(address) && address > 0 ? this.runtime.fileAt(address) : null;
    const original = this.originals.get(copy ?? '');
    if (!original) return [];
    const { path, stamp, known } = original;
    const offset = this.runtime.offsetOf(address);
    let places = known.get(offset);
    if (!places) {
      // The lines of a file that has been rebuilt since are not those of the code that runs.
      const lines = stampOf(path) === stamp ? lookUp(path, offset) : [];
      places =
        lines?.length === 0
          ? [{ name: this.symbolAt(address), line: `${basename(path)}+0x${offset.toString(16)}` }]
          : (lines ?? []);
      known.set(offset, places);
    }
    return places;
  }
}
