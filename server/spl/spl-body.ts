import type { Routine } from '../catalog/routines';
import { sqlError } from '../errors/sql-errors';
import type { RoutineBody, RoutineInstance } from '../routines/routine-instance';
import type { Execution, Firing } from '../statements/execution';
import type { Value } from '../values/value';
import { Activation, Frame } from './frame';
import { runBlock } from './interpreter';
import { StatementRunner } from './statement-runner';

type Source = Extract<Routine['body'], { language: 'spl' }>;
type Results = Generator<Value, Value | undefined>;

function firingAround(execution: Execution | undefined): Firing | undefined {
  return execution && (execution.firing ?? firingAround(execution.parent));
}

/** Yields what RETURN WITH RESUME gives, and returns what a last RETURN gives. */
function* run(source: Source, args: Value[], { routine, database, execution }: RoutineInstance): Results {
  const { block, referencing } = source;
  const { node } = execution.statement;
  const firing =
    referencing && node.kind === 'execute' && node.triggerReferences ? firingAround(execution) : undefined;
  if (referencing && !firing?.rows) {
    throw sqlError('INVALID_CORRELATION_NAME', {
      detail: `Call ${routine.name} from FOR EACH ROW, with WITH TRIGGER REFERENCES.`,
    });
  }
  const runner = new StatementRunner(execution.connection, source, {
    origin: 'spl',
    database,
    owner: routine.owner,
    unrestricted: routine.dba,
    formats: source.formats,
  });
  const activation = new Activation(routine, runner, firing?.event);
  const frame = new Frame(activation);
  const params = routine.params.map(({ type, specialized }, i) => ({
    type,
    value: args[i],
    untyped: specialized,
  }));
  routine.params.forEach(({ name = '' }, i) => frame.define(name, params[i]));
  if (firing?.rows && referencing?.oldName) frame.define(referencing.oldName, firing.rows.old);
  if (firing?.rows && referencing?.newName) frame.define(referencing.newName, firing.rows.new);
  try {
    const signal = yield* runBlock(block, frame);
    routine.params.forEach(({ mode }, i) => mode !== 'in' && (args[i] = params[i].value));
    return signal?.kind === 'return' ? signal.value : undefined;
  } finally {
    activation.end();
  }
}

/** An SPL routine, as the routine manager calls any other. One that resumes follows the iterator protocol. */
export function splBody(source: Source): RoutineBody {
  return (args, instance) => {
    const iterates = instance.routine.modifiers.iterator === true;
    if (instance.request === 'init') {
      instance.continuation = run(source, args, instance);
      if (iterates) return null;
    }
    const results = instance.continuation as Results;
    const { value } = instance.request === 'end' ? results.return(undefined) : results.next();
    instance.done = value === undefined;
    return value ?? null;
  };
}
