import { resolveType } from '../../server/binder/types';
import type { Connection } from '../../server/connection';
import { LOANS } from '../../server/memory/origin';
import { currentRoutine, runAs } from '../../server/routines/call-site';
import { actionPlan } from '../../server/statements/plan';
import { parseTypeReference, type TypeContext } from '../../server/syntax/parse';
import { NULL, type SqlType } from '../../server/types/sql-type';
import { CLIENT_MEMORY } from '../core/context';
import { Handle } from '../core/handle';

/**
 * Identifies an SQL type. The API owns it, and it never expires. Compare two with `mi_typeid_equals`.
 *
 * @group Types
 */
export class MI_TYPEID extends Handle {
  declare private readonly typeId: never;

  /** @internal */
  constructor(
    /** @internal */
    readonly type: SqlType,
  ) {
    super(CLIENT_MEMORY, LOANS.serverObject);
  }
}

/**
 * Describes an SQL type: its name, length, precision and so on. The API owns it, and it never expires.
 *
 * @group Types
 */
export class MI_TYPE_DESC extends Handle {
  declare private readonly typeDescriptor: never;

  /** @internal */
  constructor(
    /** @internal */
    readonly type: SqlType,
  ) {
    super(CLIENT_MEMORY, LOANS.serverObject);
  }
}

interface TypeHandles {
  readonly id: MI_TYPEID;
  readonly descriptor: MI_TYPE_DESC;
}

const BY_OBJECT = new WeakMap<SqlType, TypeHandles>();
/** Equal types share their handles. Each is filed under a user's type that it mentions, and ends with that. */
const BY_STRUCTURE = new WeakMap<SqlType, Map<string, TypeHandles>>();
/** Two databases may each have a type of one name, so a named type is known by a number. */
const NUMBERS = new WeakMap<object, number>();
let nextNumber = 0;

function isNamedType(part: unknown): part is SqlType {
  return typeof part === 'object' && part !== null && 'kind' in part && 'name' in part && !!part.name;
}

function handlesOf(type: SqlType): TypeHandles {
  const known = BY_OBJECT.get(type);
  if (known) return known;
  let anchor: SqlType = NULL;
  const key = JSON.stringify(type, (_, part: unknown) => {
    if (!isNamedType(part)) return part;
    anchor = part;
    if (!NUMBERS.has(part)) NUMBERS.set(part, nextNumber++);
    return NUMBERS.get(part);
  });
  const filed = BY_STRUCTURE.get(anchor) ?? new Map<string, TypeHandles>();
  // They are made as a client's, so that they neither count against the running routine nor keep it alive.
  const handles =
    filed.get(key) ??
    runAs(undefined, () => ({ id: new MI_TYPEID(type), descriptor: new MI_TYPE_DESC(type) }));
  BY_STRUCTURE.set(anchor, filed.set(key, handles));
  BY_OBJECT.set(type, handles);
  return handles;
}

export function typeIdOf(type: SqlType): MI_TYPEID {
  return handlesOf(type).id;
}

export function typeDescOf(type: SqlType): MI_TYPE_DESC {
  return handlesOf(type).descriptor;
}

/**
 * The type that SQL text names, in the running routine's database or else the session's. By default a bare CHAR,
 * DATETIME, ROW or SET is read as in a routine's signature. It throws a SqlError if there is no such type.
 */
export function parseTypeName(
  session: Connection,
  text: string,
  context: TypeContext = 'signature',
): SqlType {
  const reference = parseTypeReference(text, context);
  const routine = currentRoutine();
  const database = routine?.execution.connection === session ? routine.database : undefined;
  let type: SqlType = NULL;
  session
    .prepare(
      {
        kind: 'internal',
        plan: (binder) => {
          type = resolveType(binder, reference);
          return actionPlan(() => 0);
        },
      },
      { origin: 'server', database },
    )
    .acquire({});
  return type;
}
