/** Where something came from that a routine is only lent, and that its owner releases. */
export interface Loan {
  /** Completes "It was made by ...". */
  readonly lender: string;
  /** Set if later callers are lent the same one, so that it has to survive being freed. */
  readonly isShared?: boolean;
}

/** The call that made something for its caller to own, such as `mi_alloc(16)`, or else a loan. */
export type Origin = string | Loan;

export function isLoan(origin: Origin): origin is Loan {
  return typeof origin !== 'string';
}

/** All that the server and the API lend. */
export const LOANS = {
  serverObject: { lender: 'the server' },
  argument: { lender: 'the server, for an argument' },
  outParameter: { lender: 'the server, for an OUT parameter' },
  callback: { lender: 'the server, for a callback' },
  purposeFunction: { lender: 'the server, for a purpose function' },
  streamOperation: { lender: 'the API, for a stream operation' },
  descriptorPart: { lender: 'the API, as part of a descriptor', isShared: true },
} as const satisfies Record<string, Loan>;
