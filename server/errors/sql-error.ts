import { framesOf, traceAbove, type Callee, type Trace } from './stack-traces';

/**
 * A place in SQL text.
 *
 * @group Errors
 */
export interface Position {
  /** Counted from 1, from the start of the script that the statement came in. */
  readonly line: number;
  /** Counted from 1. */
  readonly column: number;
}

/**
 * What a {@link SqlError} is made from.
 *
 * @group Errors
 */
export interface SqlErrorInit {
  /** The Informix error number, which is negative. */
  readonly sqlcode: number;
  /** The server's one-line message. */
  readonly text: string;
  /** The five-character state. The default is `IX000`. */
  readonly sqlstate?: string;
  /** The companion ISAM error number. The default is 0. */
  readonly isamCode?: number;
  /** An explanation that a real server would not give. */
  readonly detail?: string;
  /** The value that caused this error. */
  readonly cause?: unknown;
}

/**
 * A failed statement, reported as Informix would report it.
 *
 * @group Errors
 */
export class SqlError extends Error {
  /** The class's name. */
  override readonly name: string = 'SqlError';
  /** The Informix error number, such as -201. */
  readonly sqlcode: number;
  /** The five-character state, such as `42000`. */
  readonly sqlstate: string;
  /** The companion ISAM error number, or 0. */
  readonly isamCode: number;
  /** The server's one-line message. `message` is this, followed by `detail`. */
  readonly text: string;
  /** An explanation that a real server would not give. */
  readonly detail: string | undefined;
  /** The text of the statement that the caller sent. */
  statement: string | undefined;
  /** Where that statement went wrong. */
  position: Position | undefined;
  /** The routines that were running, innermost first. */
  readonly routines: string[] = [];
  /**
   * The place to blame, as an offset into the script, until the failing statement turns it into `position`.
   * @internal
   */
  offset: number | undefined;
  /**
   * The name that the message is about, which is what an SPL handler gets as the error's text.
   * @internal
   */
  subject: string | undefined;
  /**
   * The owner that was written before that name.
   * @internal
   */
  qualifier: string | undefined;
  /** Where it was raised, then the first and the last call of the package that it has left. */
  readonly #traces: Trace[] = [traceAbove(SqlError)];

  /** Makes one. Its message is the `text`, and then the `detail` indented. */
  constructor(init: SqlErrorInit) {
    const explanation = init.detail === undefined ? '' : `\n${init.detail.replace(/^/gm, '  ')}`;
    super(init.text + explanation, 'cause' in init ? { cause: init.cause } : undefined);
    this.sqlcode = init.sqlcode;
    this.sqlstate = init.sqlstate ?? 'IX000';
    this.isamCode = init.isamCode ?? 0;
    this.text = init.text;
    this.detail = init.detail;
  }

  /**
   * Blames an offset in the script, unless a more precise one is already known.
   * @internal
   */
  at(offset: number | undefined): this {
    this.offset ??= offset;
    return this;
  }

  /**
   * Adds the callers of a running function to the stack. V8 keeps only the innermost frames, and the engine is deeper
   * than that. The text is made when it is read, since that may mean loading a source map.
   * @internal
   */
  addCallersOf(callee: Callee): void {
    const traces = this.#traces;
    traces[Math.min(traces.length, 2)] = traceAbove(callee);
    let text: string | undefined;
    // Node.js 20 would make the old text in order to redefine it.
    delete this.stack;
    Object.defineProperty(this, 'stack', {
      configurable: true,
      get: () => (text ??= [String(this), ...new Set(traces.flatMap(framesOf))].join('\n')),
      set: (given: string) => (text = given),
    });
  }
}
