import type { Signature } from '../mi/signatures';
import { CALLBACK_MARSHALLERS } from './callback-marshallers';
import type { Marshaller } from './marshaller';
import { messageArguments } from './message-arguments';
import { OBJECT_MARSHALLER, POINTER_MARSHALLERS } from './pointer-marshallers';
import { STRING_MARSHALLERS } from './string-marshallers';
import { VALUE_MARSHALLERS } from './value-marshallers';

const MARSHALLERS: ReadonlyMap<string, Marshaller> = new Map([
  ...VALUE_MARSHALLERS,
  ...POINTER_MARSHALLERS,
  ...STRING_MARSHALLERS,
  ...CALLBACK_MARSHALLERS,
]);

/** Only the function knows what its `...` holds. */
const REST_READERS: Readonly<Partial<Record<string, typeof messageArguments>>> = {
  mi_db_error_raise: messageArguments,
};

type Reader = Marshaller & Required<Pick<Marshaller, 'read'>>;

export interface CallPlan {
  readonly params: readonly Reader[];
  readonly rest: typeof messageArguments | undefined;
  readonly write: NonNullable<Marshaller['write']>;
}

function marshallerOf(type: string): Marshaller | undefined {
  return /^object \w+ \*$/.test(type) ? OBJECT_MARSHALLER : MARSHALLERS.get(type);
}

/** The first of a function's types that cannot cross the bridge, if there is one. */
export function obstacle({ name, type, params, variadic }: Signature): string | undefined {
  if (!marshallerOf(type)?.write) return type;
  if (variadic && !REST_READERS[name]) return '...';
  return params.find((param) => !marshallerOf(param.type)?.read)?.type;
}

/** How a function's arguments and result cross the bridge, if all of them can. */
export function callPlan(signature: Signature): CallPlan | undefined {
  const write = marshallerOf(signature.type)?.write;
  if (!write || obstacle(signature)) return undefined;
  const params = signature.params.map(({ type }) => marshallerOf(type) as Reader);
  return { params, rest: REST_READERS[signature.name], write };
}
