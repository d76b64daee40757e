import { RoutineFault, type FaultKind } from './errors/routine-fault';

/**
 * The mistakes that never stop a statement, and the faults that the `faults` option may let pass.
 *
 * @group Errors
 */
export type FindingKind =
  | 'lock-held'
  | 'lock-order'
  | 'large-object-open'
  | 'statement-not-dropped'
  | 'memory-growth'
  | 'not-owned'
  | 'reserved-value'
  | FaultKind;

/**
 * A mistake in a routine that did not stop its statement.
 *
 * @group Errors
 */
export interface Finding {
  /** What sort of mistake it is. */
  readonly kind: FindingKind;
  /** The name of the routine that made it. */
  readonly routine: string;
  /** What happened, and what to do about it. */
  readonly message: string;
}

const SIZES = /\b\d+ bytes?\b|(?<=\(|offset )-?\d+/g;

/** A server's findings. One that recurs, as on every row, is kept once, even if the sizes in it differ. */
export class Findings {
  private readonly found = new Map<string, Finding>();

  constructor(readonly tolerated: ReadonlySet<FaultKind>) {}

  report(finding: Finding): void {
    const key = `${finding.kind} ${finding.routine} ${finding.message.replace(SIZES, '')}`;
    if (!this.found.has(key)) this.found.set(key, finding);
  }

  /** Takes an error that cannot be thrown, as another is being reported or no one is left to hear it. A fault is kept. */
  reportFault(error: unknown, routine?: string): void {
    if (error instanceof RoutineFault)
      this.report({
        kind: error.kind,
        routine: routine ?? error.routines.at(0) ?? '',
        message: error.message,
      });
  }

  all(): Finding[] {
    return [...this.found.values()];
  }

  clear(): void {
    this.found.clear();
  }
}
