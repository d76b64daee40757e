import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Bridge } from './bridge';
import { cacheFolder, uniqueName } from './cache-folder';
import { editCopy, type LifeCycleFunctions } from './copy-edits';
import { FLUSH_COUNTS } from './line-coverage';
import { wordAt } from './marshalling/marshaller';

/** The copies that have run since their line counts were last written. */
const withNewCounts = new Set<PrivateCopy>();
let isWritePlanned = false;

/** A debugger needs a copy for as long as it is loaded, and a process that is debugged often ends before it cleans up. */
function removeAbandonedCopies(): void {
  const folder = cacheFolder();
  for (const name of readdirSync(folder)) {
    const owner = /^loaded-(\d+)-[\w-]+\.so$/.exec(name)?.[1];
    if (owner && !existsSync(`/proc/${owner}`)) rmSync(join(folder, name), { force: true });
  }
}

/**
 * A library, loaded from a copy of its file so that it has static variables of its own and is the latest build. It
 * knows no server, so that a server that is dropped can be collected while this is still loaded.
 */
export class PrivateCopy {
  readonly handle: number;
  private readonly path = join(cacheFolder(), `loaded-${uniqueName()}.so`);
  private readonly base: number;
  private readonly initializers: LifeCycleFunctions;
  private readonly ending: number;
  /** The function that writes its line counts, or 0 if it keeps none. */
  private readonly flushCounts: number;

  constructor(
    private readonly bridge: Bridge,
    original: string,
    private readonly isDebugged: boolean,
  ) {
    const { runtime } = bridge;
    const bytes = readFileSync(original);
    const { initializers, finalizers } = editCopy(bytes, runtime.loadHook());
    if (isDebugged) removeAbandonedCopies();
    try {
      writeFileSync(this.path, bytes, { mode: 0o700 });
      this.handle = runtime.open(this.path);
      if (this.handle === 0) throw new Error(runtime.openError().replace(`${this.path}: `, ''));
    } finally {
      if (!isDebugged) rmSync(this.path, { force: true });
    }
    bridge.space.checkLibraryCalls(this.handle);
    this.base = runtime.base(this.handle);
    this.initializers = initializers;
    this.ending = runtime.newEnding(this.handle, finalizers.list, finalizers.count, finalizers.single);
    this.flushCounts = this.addressOf(FLUSH_COUNTS);
    bridge.places.add(this.path, original);
    bridge.retain();
  }

  /** 0 if the library itself does not define it. */
  addressOf(symbol: string): number {
    return this.bridge.runtime.symbol(this.handle, this.path, symbol);
  }

  /** The addresses of its constructors, in the order in which they have to run. */
  constructors(): number[] {
    const { single, list, count } = this.initializers;
    const pointers = this.bridge.space.pointerAt(this.base + list);
    const listed = Array.from({ length: count }, (_, i) => wordAt(pointers, i));
    return single === 0 ? listed : [this.base + single, ...listed];
  }

  /** Has its destructors run when it is closed, or else when the process ends. */
  planDestructors(): void {
    this.bridge.runtime.planEnding(this.ending);
  }

  /** A test runner may kill its workers, so line counts cannot wait for the end. No fake timer holds a promise back. */
  noteRun(): void {
    if (this.flushCounts === 0) return;
    withNewCounts.add(this);
    if (isWritePlanned) return;
    isWritePlanned = true;
    void Promise.resolve().then(() => {
      isWritePlanned = false;
      for (const copy of withNewCounts) copy.writeCounts();
    });
  }

  close(): void {
    this.writeCounts();
    this.bridge.runtime.close(this.ending);
    if (this.isDebugged) rmSync(this.path, { force: true });
    this.bridge.places.remove(this.path);
    this.bridge.release();
  }

  private writeCounts(): void {
    if (withNewCounts.delete(this)) this.bridge.runtime.writeCounts(this.ending, this.flushCounts);
  }
}
