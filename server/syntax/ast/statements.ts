import type { DataStatement } from './data-statements';
import type { Expression } from './expressions';
import type { ObjectName } from './names';
import type { RoutineStatement } from './routine-statements';
import type { TableStatement } from './table-statements';

export type Isolation =
  'dirty read' | 'committed read' | 'last committed' | 'cursor stability' | 'repeatable read';

/** `server` is the part after `@`. */
export type DatabaseStatement =
  | {
      readonly kind: 'create-database';
      readonly name: string;
      readonly server?: string;
      readonly logged: boolean;
      readonly ifNotExists: boolean;
    }
  | { readonly kind: 'database'; readonly name: string; readonly server?: string }
  | {
      readonly kind: 'drop-database';
      readonly name: string;
      readonly server?: string;
      readonly ifExists: boolean;
    }
  | { readonly kind: 'rename-database'; readonly name: string; readonly to: string }
  | { readonly kind: 'close-database' };

export type SessionStatement =
  | { readonly kind: 'begin' | 'commit' | 'rollback' }
  | { readonly kind: 'savepoint'; readonly name: string; readonly unique: boolean }
  | { readonly kind: 'release-savepoint'; readonly name: string }
  | { readonly kind: 'rollback-to-savepoint'; readonly name?: string }
  /** SET ISOLATION, and SET TRANSACTION ISOLATION LEVEL, which lasts for one transaction. */
  | { readonly kind: 'set-isolation'; readonly level: Isolation; readonly transaction: boolean }
  | { readonly kind: 'lock-table'; readonly table: ObjectName; readonly mode: 'share' | 'exclusive' }
  | { readonly kind: 'unlock-table'; readonly table: ObjectName }
  /** `file` is from SET EXPLAIN FILE TO. */
  | {
      readonly kind: 'set-explain';
      readonly on: boolean;
      readonly avoidExecute: boolean;
      readonly file?: string;
    }
  /** `null` is NONE or NULL. */
  | { readonly kind: 'set-role'; readonly role: string | null; readonly default: boolean }
  | { readonly kind: 'set-authorization'; readonly user: string }
  | { readonly kind: 'set-debug-file'; readonly file: Expression; readonly append: boolean }
  /** A statement that tunes a real server and changes no result. `table`, if it names one, has to exist. */
  | {
      readonly kind: 'physical';
      readonly command:
        | 'set lock mode'
        | 'set optimization'
        | 'set pdqpriority'
        | 'set log'
        | 'set statement cache'
        | 'alter fragment';
      readonly table?: ObjectName;
    };

export type Statement =
  DataStatement | TableStatement | RoutineStatement | DatabaseStatement | SessionStatement;

/** A statement with its place in a script. */
export interface ParsedStatement {
  readonly node: Statement;
  readonly script: string;
  /** The offset of its first token. */
  readonly start: number;
  /** The offset after its last token, without the semicolon. */
  readonly end: number;
  /** How many `?` it has. */
  readonly parameterCount: number;
}
