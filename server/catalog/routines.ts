import type { RoutineBody } from '../routines/routine-instance';
import type { Expression } from '../syntax/ast/expressions';
import type { SourceText } from '../syntax/ast/names';
import type { CreateRoutine, ModifierName } from '../syntax/ast/routine-statements';
import type { Block } from '../syntax/ast/spl';
import type { DistinctType, OpaqueType, RowType, SqlType } from '../types/sql-type';
import { signatureName } from '../types/type-name';
import type { Formats } from '../values/locale';
import type { Defined } from './relations';

export interface Parameter {
  readonly name?: string;
  readonly mode: 'in' | 'out' | 'inout';
  readonly type: SqlType;
  readonly default?: Defined<Expression>;
  /** Set where one call has put its argument's type in place of a generic type or a supertype. */
  readonly specialized?: boolean;
}

export interface Routine {
  /** The `procid`. */
  readonly id: number;
  readonly kind: 'function' | 'procedure';
  readonly name: string;
  readonly owner: string;
  readonly specific?: string;
  readonly dba: boolean;
  readonly params: readonly Parameter[];
  readonly returns: readonly { readonly type: SqlType; readonly name?: string }[];
  /** An SPL routine always has `handlesnulls`, and has `iterator` if it returns WITH RESUME. */
  readonly modifiers: Readonly<Partial<Record<ModifierName, boolean | number | string>>>;
  readonly body:
    | { readonly language: 'c'; readonly externalName: string }
    | {
        readonly language: 'spl';
        readonly block: Block;
        readonly referencing?: CreateRoutine['referencing'];
        /** The whole CREATE statement. */
        readonly written: SourceText;
        readonly formats: Formats;
      }
    | { readonly language: 'builtin'; readonly run: RoutineBody };
}

export interface UserType {
  /** The `extended_id`. */
  readonly id: number;
  readonly owner: string;
  readonly type: OpaqueType | DistinctType | (RowType & { readonly name: string });
}

export interface Cast {
  readonly owner: string;
  readonly from: SqlType;
  readonly to: SqlType;
  readonly implicit: boolean;
  /** Absent when the two types share a representation. */
  readonly function?: string;
}

export interface Aggregate {
  readonly id: number;
  readonly name: string;
  readonly owner: string;
  readonly init?: string;
  readonly iter: string;
  readonly combine: string;
  readonly final?: string;
  readonly handlesNulls: boolean;
}

export function castKey(from: SqlType, to: SqlType): string {
  return `${signatureName(from)} as ${signatureName(to)}`;
}

/** Such as `add_one(integer)`. */
export function signatureOf(name: string, types: readonly SqlType[]): string {
  return `${name}(${types.map(signatureName).join(', ')})`;
}

export function routineSignature({ name, params }: Pick<Routine, 'name' | 'params'>): string {
  return signatureOf(
    name,
    params.map((param) => param.type),
  );
}

export function isVariant(routine: Routine): boolean {
  return routine.modifiers.variant !== false;
}
