import type { Routine } from '../../server/catalog/routines';
import { Command } from '../../server/executor/command';
import { CallSite, currentRoutine } from '../../server/routines/call-site';
import type { Execution } from '../../server/statements/execution';
import { runInternal } from '../../server/statements/internal';
import type { Value } from '../../server/values/value';
import type { MI_CONNECTION } from '../connections/connection';
import { currentPool } from '../core/context';
import { Handle } from '../core/handle';
import { toDatum, type MI_DATUM } from '../datums';
import { fparamOf, standaloneFparam, type MI_FPARAM } from '../fparam/fparam';
import type { TypeDescription } from '../types/measures';
import type { Callee } from './built-in-routines';
import { readArguments, type CallArguments } from './call-arguments';
import { binderOf, requireStillDefined } from './lookup';

/** A descriptor is its routine's command. It ends its own call sites, so that a long life does not collect them. */
class DescriptorCommand extends Command {
  override enlist(): void {}
}

/** The types that a caller has described, and the routine's own where it has not. */
function merged(own: readonly TypeDescription[], given: readonly TypeDescription[]): TypeDescription[] {
  return own.map((each, i) => {
    const described = given.at(i);
    if (!described || described.type) return described ?? each;
    const { length, precision, scale } = described;
    return length || precision || scale ? { ...described, type: each.type } : each;
  });
}

function endSite(site: CallSite): void {
  (site.state.fparam as MI_FPARAM | undefined)?.free('mi_routine_end');
  site.end();
}

/**
 * A routine that has been looked up, ready to be called. Its MI_FPARAM, and the PER_COMMAND memory of its routine,
 * last as long as it does: until `mi_routine_end`, or the end of its connection.
 *
 * @group Fastpath
 */
export class MI_FUNC_DESC extends Handle {
  /** @internal */
  static readonly advice =
    'A function descriptor ends with its connection. To keep one between statements, look it up on mi_get_session_connection().';
  declare private readonly functionDescriptor: never;
  /** @internal */
  declare connection: MI_CONNECTION;
  /** @internal */
  readonly fparam: MI_FPARAM;
  readonly #command = new DescriptorCommand();
  /** The site of the last call. A call takes it away, so that one which recurses gets another. */
  #idle: CallSite | undefined;
  /** The schema version at which the routine was last seen to exist. */
  #version: number;

  /** @internal */
  constructor(
    connection: MI_CONNECTION,
    /** @internal */
    readonly callee: Callee,
  ) {
    super(connection.contents);
    this.connection = connection;
    this.fparam = standaloneFparam(callee.routine, this.contents);
    this.fparam.connection = connection;
    this.#version = connection.session.engine.schema.version;
  }

  /** @internal */
  get routine(): Routine {
    return this.callee.routine;
  }

  /**
   * Calls the routine. The result and the OUT values are copies, in the caller's memory.
   * @internal
   */
  call(list: readonly unknown[]): MI_DATUM {
    const { connection, callee, routine } = this;
    const { session } = connection;
    if (this.#version !== session.engine.schema.version) requireStillDefined(binderOf(connection), callee);
    this.#version = session.engine.schema.version;

    const args = readArguments(connection, callee, this.fparam, list);
    const execution = currentRoutine()?.execution;
    const result =
      execution?.connection === session
        ? this.#invoke(execution, args)
        : runInternal(
            session,
            callee.database,
            () => (compilation) => this.#invoke(compilation.execution, args),
          );

    const { fparam, values, boxes } = args;
    const home = { session, pool: currentPool() };
    routine.params.forEach(({ mode, type }, i) => {
      if (mode === 'in') return;
      (fparam.call.argumentFlags ??= [])[i] = values[i] === null;
      const box = boxes[i];
      if (box) box.value = values[i] === null ? null : toDatum(values[i], type, home);
    });
    fparam.call.returnsNull = result === null;
    return result === null || routine.returns.length === 0
      ? null
      : toDatum(result, routine.returns[0].type, home);
  }

  /** @internal */
  protected override dispose(): void {
    try {
      if (this.#idle) endSite(this.#idle);
      this.#command.end();
    } finally {
      super.dispose();
    }
  }

  /** The longer durations are those of the calling statement, so a site serves only the one that it was made in. */
  #takeSite(execution: Execution): CallSite {
    const idle = this.#idle;
    this.#idle = undefined;
    if (idle?.state.execution === execution) return idle;
    if (idle) endSite(idle);
    return new CallSite(this.callee, { command: this.#command, execution });
  }

  #invoke(execution: Execution, { fparam, values }: CallArguments): Value {
    const site = this.#takeSite(execution);
    const instance = site.state;
    const { argumentTypes, returnTypes, subject, userAllocated } = fparam;
    // The routine's own MI_FPARAM has to follow its call, so it stands in for the caller's.
    const seen = Object.assign(fparamOf(instance), { subject, userAllocated });
    seen.argumentTypes = merged(this.fparam.argumentTypes, argumentTypes);
    seen.returnTypes = merged(this.fparam.returnTypes, returnTypes);
    instance.state = fparam.call.state;
    const { mark } = execution.connection.transaction;
    try {
      return site.call(values);
    } catch (error) {
      execution.connection.undoFailure(mark);
      throw error;
    } finally {
      fparam.call.state = instance.state;
      if (this.#idle || this.ending) endSite(site);
      else this.#idle = site;
    }
  }
}
