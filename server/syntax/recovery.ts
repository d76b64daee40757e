import { COLLECTION_WORDS, scan, type ParseOptions } from './lexer';
import { keys, type Token } from './token';

const ROUTINE_WORDS = keys('function procedure');
const CREATE_PREFIXES = keys('or replace dba');
const LANGUAGES = keys('c java');

/** Walks the tokens of text that need not be grammatical. */
class Walker {
  token: Token;
  previous: Token | undefined;

  constructor(
    private readonly script: string,
    offset: number,
    private readonly options: ParseOptions,
  ) {
    this.token = scan(script, offset, options);
  }

  get done(): boolean {
    return this.token.kind === 'end';
  }

  /** With no grammar to ask, SET counts as a clause, and its brace as a comment, unless a symbol precedes it. */
  step(): void {
    const { token, previous } = this;
    const inExpression = previous?.kind === 'symbol' && previous.key !== ';';
    const braceOpens = token.key === 'set' ? inExpression : COLLECTION_WORDS.has(token.key);
    this.previous = token;
    this.token = scan(this.script, token.end, this.options, braceOpens);
  }

  accept(key: string | ReadonlySet<string>): boolean {
    const found = typeof key === 'string' ? this.token.key === key : key.has(this.token.key);
    if (found) this.step();
    return found;
  }

  /** Steps over CREATE FUNCTION or CREATE PROCEDURE, and tells whether a definition follows. */
  acceptRoutineStart(): boolean {
    if (!this.accept('create')) return false;
    while (this.accept(CREATE_PREFIXES));
    return this.accept(ROUTINE_WORDS) && this.token.key !== 'from';
  }

  /** Steps over what marks a routine as external. Either half will do, as the other may hold the mistake. */
  acceptExternalBody(): boolean {
    if (this.accept('external')) return this.accept('name') && this.token.kind === 'string';
    const afterPath = this.previous?.kind === 'string' || this.previous?.key === 'informix';
    return this.accept('language') && this.accept(LANGUAGES) && (afterPath || this.token.key === ';');
  }
}

/**
 * Where the body of a routine ends. A second CREATE inside it is either a nested routine or the sign of a
 * missing END: if a third comes before the outer END, it was the latter, and the first END counts.
 */
function bodyEnd(walker: Walker): number | undefined {
  let open = 1;
  let firstEnd: number | undefined;
  while (!walker.done) {
    const before = walker.token;
    if (walker.acceptRoutineStart()) {
      if (firstEnd !== undefined) return firstEnd;
      open++;
    } else if (walker.token === before) {
      if (walker.accept('end') ? walker.accept(ROUTINE_WORDS) : walker.acceptExternalBody()) {
        if (--open === 0) return walker.previous?.end;
        if (before.key === 'end') firstEnd ??= walker.previous?.end;
        else while (!walker.done && walker.token.key !== ';') walker.step();
      } else if (walker.token === before) {
        walker.step();
      }
    }
  }
  return firstEnd ?? walker.previous?.end;
}

/**
 * The extent of a bad statement that begins at `start` and was understood as far as `understood`: `end` is
 * after its last token and `next` after its semicolon.
 */
export function skipBadStatement(
  script: string,
  start: number,
  understood: number,
  options: ParseOptions,
): { end: number; next: number } {
  const header = new Walker(script, start, options);
  const from = (header.acceptRoutineStart() ? bodyEnd(header) : undefined) ?? Math.max(start, understood);
  const walker = new Walker(script, from, options);
  while (!walker.done && walker.token.key !== ';') walker.step();
  const end = walker.previous?.end ?? from;
  // A routine with no END runs to the end of the script, and so may have taken in a last semicolon.
  return { end: walker.done && script[end - 1] === ';' ? end - 1 : end, next: walker.token.end };
}
