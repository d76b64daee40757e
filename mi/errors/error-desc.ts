import type { Warning } from '../../server/connection';
import type { SqlError } from '../../server/errors/sql-error';
import { messageText } from '../../server/errors/sql-errors';
import type { MemoryPool } from '../../server/memory/memory-pool';
import { LOANS } from '../../server/memory/origin';
import { Handle } from '../core/handle';
import { MI_MESSAGE } from './constants';

/** One warning or error, as callbacks see it. */
export interface Report {
  readonly level: number;
  readonly sqlcode: number;
  readonly sqlstate: string;
  readonly message: string;
  readonly detail?: string;
  /** The ISAM error that came with it. */
  readonly next?: Report;
}

export function describeError(
  { sqlcode, sqlstate, isamCode, text, detail }: SqlError,
  level: number,
): Report {
  const isam =
    isamCode === 0
      ? undefined
      : { level, sqlcode: isamCode, sqlstate: 'IX000', message: messageText(isamCode) ?? '' };
  return { level, sqlcode, sqlstate, message: text, detail, next: isam };
}

export function describeWarning({ sqlstate, message }: Warning): Report {
  return { level: MI_MESSAGE, sqlcode: 0, sqlstate, message };
}

export function printReport({ level, sqlcode, sqlstate, message, detail }: Report): void {
  const heading = level === MI_MESSAGE ? `Warning (${sqlstate})` : `Error ${sqlcode} (${sqlstate})`;
  process.stderr.write(`${heading}: ${message}\n${detail ? `${detail.replace(/^/gm, '  ')}\n` : ''}`);
}

/**
 * Describes a warning or an error. The one that a callback is given lasts until the callback returns.
 *
 * @group Errors
 */
export class MI_ERROR_DESC extends Handle {
  /** @internal */
  static readonly advice =
    "An event's data lasts until its callback returns. Keep a copy, from mi_error_desc_copy().";
  /**
   * Whether the rest of its list has been passed over.
   * @internal
   */
  finished = false;
  declare private readonly errorDescriptor: never;

  /** @internal */
  constructor(
    /** @internal */
    readonly report: Report,
    pool: MemoryPool,
    /** @internal */
    readonly isCopy = false,
  ) {
    super(pool, isCopy ? undefined : LOANS.callback);
  }
}
