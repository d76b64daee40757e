/** Call frames, which V8 turns into text when `stack` is first read. */
export interface Trace {
  readonly stack?: string;
}

export type Callee = NonNullable<Parameters<typeof Error.captureStackTrace>[1]>;

/** The frames that led to the running call of a function. */
export function traceAbove(callee: Callee): Trace {
  const trace = {};
  Error.captureStackTrace(trace, callee);
  return trace;
}

/** A line for each frame. The first line of the text is a heading. */
export function framesOf({ stack }: Trace): string[] {
  return String(stack).split('\n').slice(1);
}
