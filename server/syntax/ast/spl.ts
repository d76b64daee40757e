import type { ExecuteStatement, SelectStatement } from './data-statements';
import type { Expression, Name } from './expressions';
import type { Identifier, Located, TypeReference } from './names';
import type { Statement } from './statements';

export interface Definition {
  readonly names: readonly Identifier[];
  /** `procedure` is `DEFINE name PROCEDURE`. `any-collection` and `any-row` are the untyped variables. */
  readonly type: TypeReference | { readonly kind: 'procedure' | 'any-collection' | 'any-row' };
  readonly global: boolean;
  readonly default?: Expression;
}

export interface ExceptionHandler {
  /** Empty to catch every error. */
  readonly codes: readonly number[];
  /** `SET sql_error [, isam_error [, text]]`. */
  readonly variables: readonly Name[];
  readonly body: Block;
  readonly resume: boolean;
}

/** The body of a routine, a BEGIN...END, a branch or a loop. */
export interface Block {
  readonly definitions: readonly Definition[];
  readonly handlers: readonly ExceptionHandler[];
  readonly statements: readonly SplStatement[];
}

export type LoopKind = 'for' | 'foreach' | 'while' | 'loop';

/** `a TO b [STEP c]`, or a single value when `to` is absent. */
export interface ForRange {
  readonly from: Expression;
  readonly to?: Expression;
  readonly step?: Expression;
}

/** A variable or a field of one, or with `[first, last]` some of its bytes. */
export interface LetTarget extends Name {
  readonly substring?: { readonly first: number; readonly last: number };
}

type Node<Kind extends string, Fields = unknown> = Located & { readonly kind: Kind } & Readonly<Fields>;
type Loop<Kind extends LoopKind, Fields = unknown> = Node<Kind, { label?: string; body: Block } & Fields>;

export type SplStatement =
  /** Any SQL statement, CALL included. */
  | Node<'sql', { statement: Statement }>
  | Node<'block', { block: Block }>
  | Node<'let', { targets: readonly LetTarget[]; values: readonly Expression[] }>
  | Node<
      'if',
      { branches: readonly { readonly when: Expression; readonly then: Block }[]; otherwise?: Block }
    >
  | Node<
      'case',
      {
        operand: Expression;
        branches: readonly { readonly when: Expression; readonly then: Block }[];
        otherwise?: Block;
      }
    >
  | Loop<'loop'>
  | Loop<'while', { condition: Expression }>
  | Loop<'for', { variable: Name; ranges: readonly ForRange[] }>
  | Loop<'foreach', { cursor?: string; hold: boolean; source: SelectStatement | ExecuteStatement }>
  /** With neither `loop` nor `label`, it is the innermost loop. */
  | Node<'exit' | 'continue', { loop?: LoopKind; label?: string; when?: Expression }>
  /** `<<name>>` before a statement. A loop that follows it also has the name as its `label`. */
  | Node<'label', { name: string }>
  | Node<'goto', { label: string }>
  | Node<'return', { values: readonly Expression[]; resume: boolean }>
  | Node<'raise', { code: Expression; isam?: Expression; text?: Expression }>
  | Node<'system', { command: Expression }>
  | Node<'trace', { what: 'on' | 'off' | 'procedure' | Expression }>
  | Node<'execute-immediate', { text: Expression }>
  | Node<'prepare', { name: string; text: Expression }>
  | Node<'declare', { cursor: string; hold: boolean; statement: string }>
  | Node<'open', { cursor: string; using: readonly Expression[] }>
  | Node<'fetch', { cursor: string; into: readonly Name[] }>
  | Node<'close' | 'free', { name: string }>;
