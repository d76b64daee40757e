import type { Declaration, Signature } from '../mi/prototypes';
import { arrayMarshaller } from './marshalling/array-marshallers';
import { CALLBACK_MARSHALLERS } from './marshalling/callback-marshallers';
import { DATUM_MARSHALLERS } from './marshalling/datum-marshallers';
import type { Marshaller } from './marshalling/marshaller';
import { OBJECT_MARSHALLER, POINTER_MARSHALLERS } from './marshalling/pointer-marshallers';
import { STRING_MARSHALLERS } from './marshalling/string-marshallers';
import { STRUCTURE_MARSHALLERS } from './marshalling/structure-marshallers';
import { VALUE_MARSHALLERS } from './marshalling/value-marshallers';
import { VARIADIC_FUNCTIONS, type RestReader } from './marshalling/variadic-functions';

const MARSHALLERS: ReadonlyMap<string, Marshaller> = new Map([
  ...VALUE_MARSHALLERS,
  ...POINTER_MARSHALLERS,
  ...STRING_MARSHALLERS,
  ...DATUM_MARSHALLERS,
  ...STRUCTURE_MARSHALLERS,
  ...CALLBACK_MARSHALLERS,
]);

type Reader = Marshaller & Required<Pick<Marshaller, 'read'>>;

export interface CallPlan {
  readonly params: readonly Reader[];
  readonly rest: RestReader | undefined;
  readonly write: NonNullable<Marshaller['write']>;
}

function marshallerOf(declaration: Declaration, { params }: Signature): Marshaller | undefined {
  const { type, length } = declaration;
  if (length !== undefined) return arrayMarshaller(declaration, params);
  return /^object \w+ \*$/.test(type) ? OBJECT_MARSHALLER : MARSHALLERS.get(type);
}

/** The first of a function's types that cannot cross the bridge, if there is one. */
export function obstacle(signature: Signature): string | undefined {
  const { name, type, params, variadic } = signature;
  if (!marshallerOf(signature, signature)?.write) return type;
  if (variadic && !VARIADIC_FUNCTIONS.has(name)) return '...';
  return params.find((param) => !marshallerOf(param, signature)?.read)?.type;
}

/** How a function's arguments and result cross the bridge, if all of them can. */
export function callPlan(signature: Signature): CallPlan | undefined {
  const write = marshallerOf(signature, signature)?.write;
  if (!write || obstacle(signature)) return undefined;
  const params = signature.params.map((param) => marshallerOf(param, signature) as Reader);
  return { params, rest: VARIADIC_FUNCTIONS.get(signature.name)?.read, write };
}
