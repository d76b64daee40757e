import {
  PURPOSE_FLAGS,
  PURPOSES,
  STATISTICS,
  type AccessMethod,
  type ClassFunction,
  type MethodUse,
  type OperatorClass,
} from '../catalog/access-methods';
import type { MethodParameter } from '../syntax/ast/access-method-statements';
import { float, id, list, oneOf, optional, shape, text, whole, type Codec, type Fields } from './codec';

/** An object that may have a value under each of some names. */
function someOf<Name extends string, T>(
  names: readonly Name[],
  codec: Codec<T>,
): Codec<Partial<Record<Name, T>>> {
  const fields = Object.fromEntries(names.map((name) => [name, [name, optional(codec)]]));
  return shape(fields as unknown as Fields<Partial<Record<Name, T>>>);
}

export const accessMethod = shape<AccessMethod>({
  id: ['id', id],
  name: ['name', text],
  owner: ['owner', text],
  kind: ['kind', oneOf('primary', 'secondary')],
  functions: ['functions', someOf(PURPOSES, text)],
  flags: ['flags', list(oneOf(...PURPOSE_FLAGS))],
  spaceType: ['spaceType', text],
  costFactor: ['costFactor', float],
  defaultClass: ['defaultClass', optional(text)],
});

const classFunctions = list(
  shape<ClassFunction>({ name: ['name', text], types: ['types', optional(list(text))] }),
);

export const operatorClass = shape<OperatorClass>({
  id: ['id', id],
  name: ['name', text],
  owner: ['owner', text],
  method: ['method', text],
  strategies: ['strategies', classFunctions],
  support: ['support', classFunctions],
});

export const methodUse = shape<MethodUse>({
  method: ['method', text],
  parameters: [
    'parameters',
    list(shape<MethodParameter>({ name: ['name', text], value: ['value', optional(text)] })),
  ],
  space: ['space', optional(text)],
  settings: ['settings', optional(text)],
  statistics: ['statistics', optional(someOf(STATISTICS, whole))],
});
