import { resolveType } from '../binder/types';
import { sqlError } from '../errors/sql-errors';
import { constant } from '../plan/expr';
import type { Definition } from '../syntax/ast/spl';
import { NULL } from '../types/sql-type';
import { typeName } from '../types/type-name';
import type { Frame } from './frame';

/** Makes a block's variables. A global one keeps the value that it has, for the whole session. */
export function defineVariables(definitions: readonly Definition[], frame: Frame): void {
  const { runner } = frame;
  const { globals } = runner.connection;
  for (const definition of definitions) {
    const { names, type: declared } = definition;
    switch (declared.kind) {
      case 'procedure':
        break;
      case 'any-collection':
      case 'any-row':
        for (const { name } of names) frame.define(name, { type: NULL, value: undefined, untyped: true });
        break;
      default: {
        const { values, types } = runner.compute(definition, {}, (binder) => {
          const initial = definition.default ? binder.expression(definition.default) : constant(NULL, null);
          return [binder.convert(initial, resolveType(binder, declared), 'explicit')];
        });
        const [type] = types;
        for (const { name } of names) {
          if (definition.global && !globals.has(name)) globals.set(name, { type, value: values[0] });
          const variable = (definition.global ? globals.get(name) : undefined) ?? { type, value: undefined };
          if (typeName(variable.type) !== typeName(type)) throw sqlError('GLOBAL_DECLARED_DIFFERENTLY', name);
          frame.define(name, variable);
        }
      }
    }
  }
}
