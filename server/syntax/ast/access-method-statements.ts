import type { Identifier, ObjectName, TypeReference } from './names';

/** `keyword` or `keyword = value`, after the name in a USING clause. */
export interface MethodParameter {
  readonly name: string;
  readonly value?: string;
}

export interface UsingClause {
  readonly method: ObjectName;
  readonly parameters: readonly MethodParameter[];
  /** From the IN clause, which may stand on either side. */
  readonly space?: string;
}

/** A purpose function, flag or value. */
export interface PurposeOption extends Identifier {
  readonly value?: string;
}

export interface CreateAccessMethod {
  readonly kind: 'create-access-method';
  readonly name: ObjectName;
  readonly ifNotExists: boolean;
  readonly role: 'primary' | 'secondary';
  readonly options: readonly PurposeOption[];
}

export interface AlterAccessMethod {
  readonly kind: 'alter-access-method';
  readonly name: ObjectName;
  readonly changes: readonly { readonly action: 'add' | 'modify' | 'drop'; readonly option: PurposeOption }[];
}

export interface ClassFunctionDeclaration extends Identifier {
  readonly types?: readonly TypeReference[];
}

export interface CreateOperatorClass {
  readonly kind: 'create-opclass';
  readonly name: ObjectName;
  readonly ifNotExists: boolean;
  readonly method: ObjectName;
  readonly strategies: readonly ClassFunctionDeclaration[];
  readonly support: readonly ClassFunctionDeclaration[];
}

export type AccessMethodStatement = CreateAccessMethod | AlterAccessMethod | CreateOperatorClass;
