import type { Expression } from './ast/expressions';
import type { SourceText, TypeReference, Written } from './ast/names';
import type { ParsedStatement, Statement } from './ast/statements';
import { expression } from './grammar/expressions';
import { query } from './grammar/queries';
import { block } from './grammar/spl-blocks';
import { statement } from './grammar/statements';
import { typeReference, type TypeContext } from './grammar/types';
import type { ParseOptions } from './lexer';
import { parsedStatements, type Parsed } from './parsed-scripts';
import { Parser, type Grammar } from './parser';
import { skipBadStatement } from './recovery';
import type { Span } from './token';

export type { ParseOptions, TypeContext };

const GRAMMAR: Grammar = { expression, query, statement, block };

function isSame(a: ParseOptions, b: ParseOptions): boolean {
  return a.allowNewline === b.allowNewline && a.delimitedIdentifiers === b.delimitedIdentifiers;
}

/** Reads a script a statement at a time, because running one can change how the next is read. */
export class ScriptReader {
  private position = 0;
  private extent: Span = { start: 0, end: 0 };
  private readonly parsed: Map<number, Parsed> | undefined;

  constructor(
    private readonly script: string,
    private readonly options: () => ParseOptions,
  ) {
    this.parsed = parsedStatements(script);
  }

  /** The last statement that was read or that failed, from its first token to its last, without the `;`. */
  get span(): Span {
    return this.extent;
  }

  /** Where reading goes on: just past the last statement's `;`. */
  get offset(): number {
    return this.position;
  }

  /** Makes reading go on from `offset`. */
  skipTo(offset: number): void {
    this.position = offset;
  }

  /**
   * The next statement, or `undefined` at the end of the script.
   *
   * @throws SqlError for a bad statement, after moving past it.
   */
  next(): ParsedStatement | undefined {
    const { position, parsed } = this;
    if (position === this.script.length) return undefined;
    const options = this.options();
    const known = parsed?.get(position);
    if (known && isSame(known.options, options)) {
      this.extent = { start: known.statement.start, end: known.statement.end };
      this.position = known.next;
      return known.statement;
    }
    const found = this.nextBy(statement);
    if (found) parsed?.set(position, { statement: found, options, next: this.position });
    return found;
  }

  /** The same, for a statement that is a client's own, and so is not in the server's grammar. */
  nextBy<Node>(rule: (p: Parser) => Node): (Omit<ParsedStatement, 'node'> & { node: Node }) | undefined {
    const { script } = this;
    const options = this.options();
    const p = new Parser(script, this.position, options, GRAMMAR);
    while (p.accept(';'));
    if (p.token.kind === 'end') {
      this.position = script.length;
      return undefined;
    }

    const start = p.at;
    try {
      const node = rule(p);
      if (!p.atStatementEnd()) throw p.expected('the end of the statement');
      this.extent = p.since(start);
      this.position = p.token.end;
      return { node, script, start, end: p.previousEnd, parameterCount: p.parameterCount };
    } catch (error) {
      const { end, next } = skipBadStatement(script, start, p.previousEnd, options);
      this.extent = { start, end };
      this.position = next;
      throw error;
    }
  }
}

/** Parses text that is what `rule` reads and nothing else. */
export function parseWhole<Node>(text: string, options: ParseOptions, rule: (p: Parser) => Node): Node {
  const p = new Parser(text, 0, options, GRAMMAR);
  const node = rule(p);
  if (p.token.kind !== 'end') throw p.expected('nothing more');
  return node;
}

/** Parses text that is one expression and nothing else. */
export function parseExpression(text: string, options: ParseOptions): Expression {
  return parseWhole(text, options, expression);
}

function parseAgain<Node>(source: Omit<SourceText, 'start'>, rule: (p: Parser) => Node): Node {
  const { text, inRoutine, ...options } = source;
  return parseWhole(text, options, (p) => {
    p.inRoutine = inRoutine;
    return rule(p);
  });
}

/** Parses the text that was kept of an expression, as it was parsed then. */
export function parseExpressionAgain(source: Omit<SourceText, 'start'>): Written<Expression> {
  return parseAgain(source, (p) => p.writtenExpression());
}

/** Parses the text that was kept of a statement, as it was parsed then. */
export function parseStatementAgain(source: Omit<SourceText, 'start'>): Statement {
  return parseAgain(source, statement);
}

/** Parses text that is one type and nothing else. `context` decides what an omitted length means. */
export function parseTypeReference(text: string, context: TypeContext = 'value'): TypeReference {
  const options = { allowNewline: false, delimitedIdentifiers: false };
  return parseWhole(text, options, (p) => typeReference(p, context));
}
