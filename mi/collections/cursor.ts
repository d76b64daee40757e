import type { Connection } from '../../server/connection';
import { sqlError } from '../../server/errors/sql-errors';
import type { MemoryPool } from '../../server/memory/memory-pool';
import type { Value } from '../../server/values/value';
import { badArgument, choiceArgument, integerArgument } from '../core/arguments';
import { Handle, live } from '../core/handle';
import {
  MI_CURSOR_ABSOLUTE,
  MI_CURSOR_CURRENT,
  MI_CURSOR_FIRST,
  MI_CURSOR_LAST,
  MI_CURSOR_NEXT,
  MI_CURSOR_PRIOR,
  MI_CURSOR_RELATIVE,
} from '../prepared/constants';
import { MI_COLLECTION } from './collection';
import { MI_COLL_NOSCROLL, MI_COLL_READONLY } from './constants';

/** Where to go: an `MI_CURSOR_` action, and its offset. */
export interface Move {
  readonly action: number;
  readonly jump: number;
}

function step(from: number, by: number): number {
  if (by === 0) return from;
  return (by > 0 ? Math.floor(from) : Math.ceil(from)) + by;
}

const DESTINATIONS = new Map<number, (from: number, jump: number, last: number) => number>([
  [MI_CURSOR_NEXT, (from) => step(from, 1)],
  [MI_CURSOR_PRIOR, (from) => step(from, -1)],
  [MI_CURSOR_FIRST, () => 1],
  [MI_CURSOR_LAST, (_from, _jump, last) => last],
  [MI_CURSOR_ABSOLUTE, (_from, jump) => jump],
  [MI_CURSOR_RELATIVE, step],
  [MI_CURSOR_CURRENT, (from) => from],
]);

function takesJump(action: number): boolean {
  return action === MI_CURSOR_ABSOLUTE || action === MI_CURSOR_RELATIVE;
}

export function hasStrayJump({ action, jump }: Move): boolean {
  return jump !== 0 && !takesJump(action);
}

/**
 * An open collection, with a cursor on its elements.
 *
 * @group Collections
 */
export class MI_COLL_DESC extends Handle {
  /** @internal */
  static readonly advice =
    'To keep a collection open between calls, open it under mi_switch_mem_duration(PER_COMMAND).';
  /** Elements count from 1. The cursor is on a half when it is between two, or off either end. */
  #position = 0.5;
  readonly #collection: MI_COLLECTION;
  readonly #options: number;

  /** @internal */
  constructor(collection: MI_COLLECTION, options: number, pool: MemoryPool) {
    super(pool);
    this.#collection = collection;
    this.#options = options;
    collection.cursors++;
  }

  /** @internal */
  get collection(): MI_COLLECTION {
    return live(this.#collection, MI_COLLECTION);
  }

  /**
   * The element that a move leads to, or `undefined` if there is none.
   * @internal
   */
  fetch(move: Move): Value | undefined {
    const { size } = this.collection;
    const position = this.#destination(move, size);
    this.#position = Math.min(Math.max(position, 0.5), size + 0.5);
    return Number.isInteger(this.#position) ? this.#collection.at(position) : undefined;
  }

  /** @internal */
  insert(session: Connection, value: Value, move: Move): void {
    const collection = this.#writable();
    if (value === null) throw sqlError('NULL_INSERTED_IN_COLLECTION');
    if (collection.type.kind !== 'list') {
      if (takesJump(move.action)) throw sqlError('POSITION_NEEDS_LIST');
      this.#check(move);
      return collection.splice(session, Infinity, 0, value);
    }
    const end = collection.size + 1;
    const position = Math.ceil(this.#destination(move, end));
    if (position < 1 && takesJump(move.action))
      throw badArgument('jump', 'it leads to before the first element.');
    this.#position = Math.min(Math.max(position, 1), end);
    collection.splice(session, this.#position, 0, value);
  }

  /** @internal */
  update(session: Connection, value: Value, move: Move): void {
    const collection = this.#writable();
    if (value === null) throw sqlError('ELEMENT_UPDATED_TO_NULL');
    if (collection.cursors > 1) throw sqlError('UPDATE_OF_SHARED_COLLECTION');
    const position = this.#elementAt(move);
    const { size } = collection;
    collection.splice(session, position, 1, value);
    // A SET drops the later of two equal elements, which may be this one.
    const dropped = collection.size < size && collection.at(position) !== value;
    this.#position = dropped ? position - 0.5 : position;
  }

  /** @internal */
  delete(session: Connection, move: Move): void {
    const collection = this.#writable();
    if (collection.cursors > 1) throw sqlError('DELETE_FROM_SHARED_COLLECTION');
    const position = this.#elementAt(move);
    collection.splice(session, position, 1);
    this.#position = position - 0.5;
  }

  /** @internal */
  protected override dispose(): void {
    this.#collection.cursors--;
    super.dispose();
  }

  #writable(): MI_COLLECTION {
    if (this.#options & MI_COLL_READONLY) throw sqlError('COLLECTION_READ_ONLY');
    return this.collection;
  }

  #check(move: Move): (from: number, jump: number, last: number) => number {
    const destination = choiceArgument(move.action, 'action', DESTINATIONS);
    integerArgument(move.jump, 'jump');
    if (hasStrayJump(move))
      throw badArgument(
        'jump',
        'it has to be 0 unless the action is MI_CURSOR_ABSOLUTE or MI_CURSOR_RELATIVE.',
      );
    if (takesJump(move.action) && this.#collection.type.kind !== 'list')
      throw badArgument('action', 'only the elements of a LIST have positions to jump to.');
    return destination;
  }

  #destination(move: Move, last: number): number {
    const position = this.#check(move)(this.#position, move.jump, last);
    const goesBack = move.action === MI_CURSOR_PRIOR || Math.max(position, 0.5) < this.#position;
    if (goesBack && this.#options & MI_COLL_NOSCROLL) throw sqlError('COLLECTION_NOT_SCROLLABLE');
    return position;
  }

  #elementAt(move: Move): number {
    const { size } = this.#collection;
    const position = this.#destination(move, size);
    if (Number.isInteger(position) && position >= 1 && position <= size) return position;
    throw badArgument('action', `it leads to no element, of the ${size} that there are.`);
  }
}
