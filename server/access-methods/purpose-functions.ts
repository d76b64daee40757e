import { purposeRoutine, type AccessMethod, type Purpose } from '../catalog/access-methods';
import type { Parameter, Routine } from '../catalog/routines';
import { sqlError } from '../errors/sql-errors';
import { Command } from '../executor/command';
import type { Compilation } from '../executor/compilation';
import type { MemoryPool } from '../memory/memory-pool';
import type { VirtualObject } from '../plan/virtual-plan';
import { CallSite, runAs } from '../routines/call-site';
import { INTEGER, SMALLFLOAT } from '../types/sql-type';
import type { PointerValue, Row, Value } from '../values/value';
import type { Descriptor, DescriptorHandles, TableDescriptor } from './descriptors';

const DESCRIPTOR: Parameter = { mode: 'in', type: { kind: 'pointer' } };
const ROW_BOX: Parameter = { ...DESCRIPTOR, mode: 'inout' };
const ROWID: Parameter = { mode: 'in', type: INTEGER };
const ROWID_BOX: Parameter = { ...ROWID, mode: 'inout' };

type Signatures = Readonly<Partial<Record<Purpose, readonly Parameter[]>>>;

const COMMON: Signatures = { am_stats: [DESCRIPTOR, DESCRIPTOR], am_scancost: [DESCRIPTOR, DESCRIPTOR] };

/** What each takes, where that is more than one descriptor. */
const SIGNATURES: Readonly<Record<AccessMethod['kind'], Signatures>> = {
  primary: {
    ...COMMON,
    am_getnext: [DESCRIPTOR, ROW_BOX, ROWID_BOX],
    am_getbyid: [DESCRIPTOR, ROW_BOX, ROWID],
    am_insert: [DESCRIPTOR, DESCRIPTOR, ROWID_BOX],
    am_update: [DESCRIPTOR, DESCRIPTOR, ROWID],
    am_delete: [DESCRIPTOR, ROWID],
  },
  secondary: {
    ...COMMON,
    am_getnext: [DESCRIPTOR, ROW_BOX, DESCRIPTOR],
    am_insert: [DESCRIPTOR, DESCRIPTOR, DESCRIPTOR],
    am_update: [DESCRIPTOR, DESCRIPTOR, DESCRIPTOR, DESCRIPTOR, DESCRIPTOR],
    am_delete: [DESCRIPTOR, DESCRIPTOR, DESCRIPTOR],
  },
};

const MI_OK = 0;
const MI_ERROR = -1;
const MI_ROWS = 1;

export const NULL_POINTER: PointerValue = { target: null };

const RETYPED = new WeakMap<Routine, Map<string, Routine>>();

/** Informix passes what the interface says, whatever CREATE FUNCTION declared, and blades declare it loosely. */
function retyped(routine: Routine, kind: AccessMethod['kind'], purpose: Purpose): Routine {
  const known = RETYPED.get(routine) ?? new Map<string, Routine>();
  const key = `${kind} ${purpose}`;
  const found = known.get(key) ?? {
    ...routine,
    params: SIGNATURES[kind][purpose] ?? [DESCRIPTOR],
    returns: [{ type: purpose === 'am_scancost' ? SMALLFLOAT : INTEGER }],
    modifiers: { ...routine.modifiers, iterator: false },
  };
  RETYPED.set(routine, known.set(key, found));
  return found;
}

/** Its handle is made when a routine reads it, so that the handle is that routine's. */
class DescriptorPointer implements PointerValue {
  constructor(
    private readonly descriptor: Descriptor,
    private readonly handles: DescriptorHandles,
  ) {}

  get target(): object {
    return this.handles.handleOf(this.descriptor);
  }
}

/** Holds the purpose functions' MI_FPARAMs and PER_ROUTINE memory until the last of them has been called. */
class PurposeCommand extends Command {
  constructor(private readonly outer: Command) {
    super();
  }

  override get memory(): MemoryPool {
    return this.outer.memory;
  }
}

/** The call sites of one table's or index's purpose functions. */
export class PurposeFunctions {
  private readonly sites = new Map<Purpose, CallSite>();
  private readonly command: Command;

  constructor(
    private readonly compilation: Compilation,
    private readonly object: VirtualObject,
  ) {
    this.command = new PurposeCommand(compilation.command);
  }

  has(purpose: Purpose): boolean {
    return this.object.method.functions[purpose] !== undefined;
  }

  pointerTo(descriptor: Descriptor): PointerValue {
    const { descriptorHandles } = this.compilation.connection.engine.options;
    return new DescriptorPointer(descriptor, descriptorHandles);
  }

  /** Calls a function if the method has it. What it leaves in its boxes is in `args` afterwards. */
  call(purpose: Purpose, args: Value[]): void {
    if (!this.has(purpose)) return;
    const status = this.site(purpose).call(args);
    if (status !== MI_OK && purpose !== 'am_scancost') throw this.failure(purpose, status);
  }

  /** Calls `am_getnext`, and says whether it has found anything. */
  getNext(args: Value[]): boolean {
    const status = this.site('am_getnext').call(args);
    if (status !== MI_ROWS && status !== MI_OK) throw this.failure('am_getnext', status);
    return status === MI_ROWS;
  }

  /** The values of the row that a function has just left in its box, if it has. */
  rowFrom(purpose: Purpose, box: Value, table: TableDescriptor): Row | undefined {
    const row = (box as PointerValue | null)?.target ?? null;
    if (row === null) return undefined;
    const { descriptorHandles } = this.compilation.connection.engine.options;
    return runAs(this.site(purpose).state, () => descriptorHandles.valuesOf(row, table));
  }

  improper(purpose: Purpose, deed: string): Error {
    return sqlError('PURPOSE_FUNCTION_BAD_RESULT', { detail: `${this.describe(purpose)} ${deed}.` });
  }

  end(): void {
    this.command.end();
  }

  private describe(purpose: Purpose): string {
    const { functions, name } = this.object.method;
    return `${functions[purpose]}(), the ${purpose} of ${name},`;
  }

  private failure(purpose: Purpose, status: Value): Error {
    if (status === MI_ERROR)
      return sqlError('PURPOSE_FUNCTION_FAILED', { detail: `${this.describe(purpose)} returned MI_ERROR.` });
    return this.improper(purpose, `returned ${(status as number | null) ?? 'NULL'}`);
  }

  private site(purpose: Purpose): CallSite {
    let site = this.sites.get(purpose);
    if (site) return site;
    const { compilation, command } = this;
    const { database, method } = this.object;
    const declared = purposeRoutine(database, method.functions[purpose]);
    if (!declared)
      throw sqlError('PURPOSE_FUNCTION_NOT_FOUND', { detail: `${this.describe(purpose)} has been dropped.` });
    const host = {
      command,
      get execution() {
        return compilation.execution;
      },
    };
    site = new CallSite({ routine: retyped(declared, method.kind, purpose), database, outputs: [] }, host);
    this.sites.set(purpose, site);
    return site;
  }
}
