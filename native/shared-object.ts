import { randomUUID } from 'node:crypto';
import { copyFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { cStyleBody, givesValue } from '../mi/c-style-body';
import { call, requireRoutine } from '../mi/core/context';
import type { Routine } from '../server/catalog/routines';
import { NotEmulatedError } from '../server/errors/not-emulated-error';
import { sqlError } from '../server/errors/sql-errors';
import type { RoutineBody } from '../server/routines/routine-instance';
import { Bridge } from './bridge';
import { cacheFolder } from './build-cache';
import { datumCodec } from './datum-words';
import { FIELD, MAX_WORDS } from './exchange';
import { koffiDriver } from './koffi-driver';

let shared: Bridge | undefined;

function loadFailure(routine: string, path: string, reason: string): Error {
  const missing = /undefined symbol: (\w+)/.exec(reason)?.[1];
  const detail = missing ? `It uses ${missing}, which neither it nor datablade-sdk's C API defines.` : reason;
  return sqlError(-9793, { names: routine, detail: `Tried the file ${path}.\n${detail}` });
}

/** A blade's compiled code, loaded for one server. */
export class SharedObject {
  private constructor(
    private readonly bridge: Bridge,
    private readonly handle: number,
    private readonly copy: string,
  ) {}

  /** It loads a private copy, so that each server has its own static variables and sees the latest build. */
  static load(path: string, routine: string): SharedObject {
    let copy: string | undefined;
    try {
      const bridge = (shared ??= new Bridge(koffiDriver));
      copy = join(cacheFolder(), `loaded-${randomUUID()}.so`);
      copyFileSync(path, copy);
      const handle = bridge.runtime.open(copy);
      if (handle === 0) throw new Error(bridge.runtime.openError().replace(`${copy}: `, ''));
      bridge.places.originals.set(copy, path);
      bridge.retain();
      return new SharedObject(bridge, handle, copy);
    } catch (error) {
      throw loadFailure(routine, path, (error as Error).message);
    } finally {
      if (copy) rmSync(copy, { force: true });
    }
  }

  /** A C function is a C-style routine whose datums have to cross the bridge. */
  link(symbol: string, routine: Routine): RoutineBody | undefined {
    const { bridge } = this;
    const { space, exchange } = bridge;
    const address = bridge.runtime.symbol(this.handle, this.copy, symbol);
    if (address === 0) return undefined;
    if (routine.params.length >= MAX_WORDS)
      throw new NotEmulatedError(`C routines with more than ${MAX_WORDS - 1} parameters`);
    if (routine.params.some(({ mode }) => mode !== 'in'))
      throw new NotEmulatedError('OUT parameters of C routines');
    const params = routine.params.map(({ type }) => datumCodec(space, type));
    const result = routine.returns.map(({ type }) => datumCodec(space, type)).at(0);

    const run = (datums: readonly unknown[]): unknown => {
      const instance = requireRoutine();
      const words = datums.map((datum, i) =>
        i < params.length ? params[i].encode(datum, instance.pool('PER_ROUTINE')) : space.wordOf(datum),
      );
      bridge.downcall(address, words);
      const outer = call.name;
      call.name = 'return';
      try {
        return givesValue(instance) ? result?.decode(exchange, FIELD.result) : null;
      } finally {
        call.name = outer;
      }
    };
    return cStyleBody((...datums) => space.watching(() => run(datums)), routine);
  }

  unload(): void {
    this.bridge.runtime.close(this.handle);
    this.bridge.places.originals.delete(this.copy);
    this.bridge.release();
  }
}
