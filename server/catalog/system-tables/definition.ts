import type { SqlType } from '../../types/sql-type';
import type { Value } from '../../values/value';
import type { Database } from '../database';

/** The facts of one catalog table. */
export interface Definition<Name extends string = string> {
  /** Its `tabid`. */
  readonly id: number;
  readonly name: string;
  readonly columns: Readonly<Record<Name, SqlType>>;
  /** Its rows. A column that is left out is NULL. A table without this is stored, and a DBA may write to it. */
  readonly records?: (database: Database) => Partial<Record<NoInfer<Name>, Value>>[];
  /** The columns of each unique index, by the index's name. */
  readonly unique?: Readonly<Record<string, readonly NoInfer<Name>[]>>;
}

/** Lets the compiler hold a definition's records and indexes to its columns. */
export function define<Name extends string>(definition: Definition<Name>): Definition {
  return definition;
}

export function char(length: number): SqlType {
  return { kind: 'char', length };
}

export function varchar(length: number): SqlType {
  return { kind: 'varchar', length };
}

export const NAME = varchar(128);
export const OWNER = char(32);
export const FLAG = char(1);
export const SERIAL: SqlType = { kind: 'serial' };

/** A 16-bit code as a SMALLINT column holds it. */
export function signed(code: number): number {
  return (code << 16) >> 16;
}

/** Cuts text into pieces of at most `size` bytes, as the catalog spreads long text over rows. */
export function pieces(text: string, size: number): string[] {
  const all = [''];
  for (const character of text) {
    if (Buffer.byteLength(all[all.length - 1] + character) > size) all.push('');
    all[all.length - 1] += character;
  }
  return all;
}
