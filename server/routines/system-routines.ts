import type { Routine } from '../catalog/routines';
import { DOCUMENT_ROUTINES } from '../documents/routines';
import { LARGE_OBJECT_ROUTINES } from '../large-objects/routines';
import { sysbldprepare } from '../registration/sysbldprepare';
import { BOOLEAN, INTEGER, LVARCHAR } from '../types/sql-type';
import { signatureName } from '../types/type-name';
import { builtInFunction } from './built-in-function';

/** `SYSBldPrepare(module, 'create' or 'drop')`, for the modules in `$INFORMIXDIR/extend` or bundled. It gives 0, or raises. */
const SYSBLDPREPARE: Omit<Routine, 'id'> = builtInFunction(
  'sysbldprepare',
  [LVARCHAR, LVARCHAR],
  INTEGER,
  ([reference, action], { execution }) => {
    sysbldprepare(execution.connection, (reference as string).trim(), (action as string).trim());
    return 0;
  },
);

/** The counterpart of `paramtypes`, which `sysprocedures` has no column for. */
const RETURN_TYPES: Omit<Routine, 'id'> = builtInFunction(
  'ifx_ret_types',
  [INTEGER],
  LVARCHAR,
  ([procid], { database }) =>
    database.routines
      .values()
      .flat()
      .find(({ id }) => id === procid)
      ?.returns.map(({ type }) => signatureName(type))
      .join(',') ?? null,
);

/** The routines that every database has, and that EXECUTE can call. */
export const SYSTEM_ROUTINES: readonly Routine[] = [
  {
    id: 1,
    kind: 'procedure',
    name: 'ifx_allow_newline',
    owner: 'informix',
    dba: false,
    params: [{ mode: 'in', type: BOOLEAN }],
    returns: [],
    modifiers: {},
    body: {
      language: 'builtin',
      run: ([allow], { execution }) => {
        execution.connection.allowNewline = allow === true;
        return null;
      },
    },
  },
  ...[...LARGE_OBJECT_ROUTINES, SYSBLDPREPARE, RETURN_TYPES, ...DOCUMENT_ROUTINES].map((routine, i) => ({
    ...routine,
    id: 2 + i,
  })),
];
