import { rejectUnknownOptions, requireFlags, requireIdentifier, requireSynchronous } from '../../checks';
import type { SqlValue } from '../../sql-values';
import { typeText } from '../parameters';
import type { RoutineDefinition } from '../routines';
import type { AccessMethodDefinition, SecondaryMethodDefinition } from './access-method';
import type { OperatorClassOptions, PrimaryMethodOptions, SecondaryMethodOptions } from './options';
import { primaryParts } from './primary-method';
import { purposeRoutines, type MethodParts } from './purposes';
import { SecondaryMethod } from './secondary-method';

export type AnySecondary = SecondaryMethodOptions<unknown, readonly SqlValue[], SqlValue, unknown>;

const STEPS = {
  primary: {
    required: ['scan'],
    optional: ['insert', 'update', 'delete', 'create', 'drop', 'truncate'],
    more: ['recheck'],
  },
  secondary: {
    required: ['create', 'insert', 'delete', 'search'],
    optional: ['configure', 'drop'],
    more: ['operatorClasses', 'unique', 'atomic'],
  },
} as const;

function checkSteps(name: string, options: PrimaryMethodOptions<object> | AnySecondary): void {
  const kind: unknown = options?.kind;
  if (kind !== 'primary' && kind !== 'secondary')
    throw new TypeError(`${name} needs a kind: 'primary' for tables, or 'secondary' for indexes.`);
  const { required, optional, more } = STEPS[kind];
  rejectUnknownOptions(options, ['kind', ...required, ...optional, ...more], name);
  const steps = options as unknown as Record<string, unknown>;
  for (const step of [...required, ...optional.filter((each) => steps[each] !== undefined)]) {
    requireSynchronous(steps[step], step, name);
    if (Object.prototype.toString.call(steps[step]) === '[object AsyncGeneratorFunction]')
      throw new TypeError(`The ${step} of ${name} is async, but a routine has to give its rows at once.`);
  }
}

function strategyText(strategy: RoutineDefinition | string, owner: string): string {
  if (typeof strategy === 'string') {
    requireIdentifier(strategy, `A strategy function of ${owner}`);
    return strategy;
  }
  if (strategy?.kind !== 'udr')
    throw new TypeError(`Each strategy of ${owner} has to be what udr() returns, or a function's name.`);
  return `${strategy.name}(${strategy.params.map(({ type }) => typeText(type)).join(', ')})`;
}

function classSql(name: string, method: string, options: OperatorClassOptions): string {
  requireIdentifier(name, "An operator class's name");
  rejectUnknownOptions(options, ['strategies', 'support'], name);
  const { strategies, support = [] } = options;
  if (!(strategies instanceof Array) || strategies.length === 0 || !(support instanceof Array))
    throw new TypeError(`${name} needs strategies, an array of functions. Its support is an array of names.`);
  if (new Set(strategies.map((each) => typeof each)).size > 1)
    throw new TypeError(`The strategies of ${name} have to be all names, or all what udr() returns.`);
  for (const each of support) requireIdentifier(each, `A support function of ${name}`);
  const listed = strategies.map((each) => strategyText(each, name)).join(', ');
  return `CREATE OPCLASS ${name} FOR ${method}\n  STRATEGIES (${listed})\n  SUPPORT (${support.join(', ') || 'none'});`;
}

function define(
  name: string,
  kind: 'primary' | 'secondary',
  { bodies, flags }: MethodParts,
): AccessMethodDefinition {
  const routines = purposeRoutines(name, kind, bodies);
  const purposes = [...[...routines].map(([purpose, routine]) => `${purpose} = ${routine.name}`), ...flags];
  const statement = `CREATE ${kind.toUpperCase()} ACCESS_METHOD ${name} (\n  ${purposes.join(',\n  ')});`;
  return { name, kind: 'accessMethod', routines: [...routines.values()], statements: [statement] };
}

function defineSecondary(name: string, options: AnySecondary): SecondaryMethodDefinition<unknown> {
  requireFlags(options, ['unique', 'atomic'], name);
  const classes = Object.entries(Object(options.operatorClasses) as AnySecondary['operatorClasses']);
  if (classes.length === 0 || Array.isArray(options.operatorClasses))
    throw new TypeError(`${name} needs operatorClasses, an object with at least one, by name.`);
  const declared = classes.map(([each, contents]) => classSql(each, name, contents));
  const strategies = classes.flatMap(([, each]) =>
    [...each.strategies].filter((one) => typeof one !== 'string'),
  );
  const method = new SecondaryMethod(name, options);
  const { routines, statements } = define(name, 'secondary', method);
  return {
    name,
    kind: 'accessMethod',
    routines: [...strategies, ...routines],
    statements: [
      ...statements,
      ...declared,
      `ALTER ACCESS_METHOD ${name} ADD am_defopclass = ${classes[0][0]};`,
    ],
    stateOf: (index) => method.stateOf(index),
  };
}

export function defineMethod(
  name: string,
  options: PrimaryMethodOptions<object> | AnySecondary,
): AccessMethodDefinition {
  requireIdentifier(name, "An access method's name");
  checkSteps(name, options);
  if (options.kind === 'secondary') return defineSecondary(name, options);
  requireFlags(options, ['recheck'], name);
  return define(name, 'primary', primaryParts(options));
}
