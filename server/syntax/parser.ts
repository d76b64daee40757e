import { NotEmulatedError } from '../errors/not-emulated-error';
import type { SqlError } from '../errors/sql-error';
import { sqlError, type ErrorName } from '../errors/sql-errors';
import { LIMITS, limitText, type LimitName } from '../limits';
import type { Expression } from './ast/expressions';
import type { SourceText, Written } from './ast/names';
import type { Query } from './ast/queries';
import type { Block } from './ast/spl';
import type { Statement } from './ast/statements';
import { describePlace } from './describe-place';
import { COLLECTION_WORDS, scan, type ParseOptions } from './lexer';
import { isName, keys, type Span, type Token } from './token';

const TRIGGERED_VERBS = keys('insert update delete execute');

/** The rules that recur into each other. Going through the parser keeps their files free of import cycles. */
export interface Grammar {
  readonly expression: (p: Parser) => Expression;
  /** `first` is a parenthesised query, already read, with which this one begins. */
  readonly query: (p: Parser, first?: Query) => Query;
  readonly statement: (p: Parser) => Statement;
  readonly block: (p: Parser) => Block;
}

function spell(key: string): string {
  return /^\w/.test(key) ? key.toUpperCase() : `"${key}"`;
}

/** A cursor over the tokens of one statement. It looks ahead but never goes back, so parsing is linear. */
export class Parser {
  token: Token;
  /** The offset after the last token that was consumed. */
  previousEnd: number;
  parameterCount = 0;
  /** The offset of the last statement that was begun. */
  statementStart = 0;
  inRoutine = false;
  /** In a trigger's action list, where commas also separate statements. */
  inTrigger = false;
  private readonly ahead: Token[] = [];
  private depth = 0;
  private tokensLeft: number = LIMITS.tokens.most;
  /** The offset that the statement may reach. */
  private readonly farthest: number;

  constructor(
    readonly script: string,
    offset: number,
    private readonly options: ParseOptions,
    private readonly grammar: Grammar,
  ) {
    this.token = scan(script, offset, options);
    this.previousEnd = offset;
    this.farthest = this.token.start + LIMITS.statement.most;
  }

  expression(): Expression {
    return this.grammar.expression(this);
  }

  writtenExpression(): Written<Expression> {
    const { at } = this;
    return { ...this.expression(), written: this.sourceSince(at) };
  }

  query(first?: Query): Query {
    return this.grammar.query(this, first);
  }

  statement(): Statement {
    return this.grammar.statement(this);
  }

  block(): Block {
    return this.nested(() => this.grammar.block(this));
  }

  /** The offset of the current token. */
  get at(): number {
    return this.token.start;
  }

  /** A later token. A brace after SET, MULTISET or LIST shows as a symbol here. */
  peek(distance = 1): Token {
    if (distance === 0) return this.token;
    while (this.ahead.length < distance) {
      const last = this.ahead.at(-1) ?? this.token;
      this.ahead.push(scan(this.script, last.end, this.options, COLLECTION_WORDS.has(last.key)));
    }
    return this.ahead[distance - 1];
  }

  /** Consumes the current token. A brace that follows is a comment: only `openCollection` takes it otherwise. */
  advance(): Token {
    const { token } = this;
    if (--this.tokensLeft < 0) throw this.pastLimit('tokens');
    if (token.end > this.farthest) throw this.pastLimit('statement');
    if (token.key === '(') this.descend();
    else if (token.key === ')' || token.key === '}') this.depth--;
    const next = this.ahead.shift();
    if (next === undefined || next.key === '{') {
      this.resumeAt(token.end);
    } else {
      this.token = next;
      this.previousEnd = token.end;
    }
    return token;
  }

  /** Consumes SET, MULTISET or LIST and the brace after it. */
  openCollection(): void {
    this.descend();
    this.resumeAt(this.peek().end);
  }

  /** Removes the token after the current one, which the caller has dealt with. */
  dropNext(): void {
    this.peek(2);
    this.ahead.shift();
  }

  /** Makes the brace after the current word a comment, for looking ahead past it. */
  braceIsComment(): void {
    this.ahead.length = 0;
    this.ahead.push(scan(this.script, this.token.end, this.options));
  }

  /** Goes on after text that a rule has read by itself. */
  resumeAt(offset: number): void {
    if (this.ahead.length > 0) this.ahead.length = 0;
    this.token = scan(this.script, offset, this.options);
    this.previousEnd = offset;
  }

  /** Whether these tokens come next. */
  is(first: string, second?: string, third?: string): boolean {
    return (
      this.token.key === first &&
      (second === undefined || this.peek().key === second) &&
      (third === undefined || this.peek(2).key === third)
    );
  }

  atStatementEnd(): boolean {
    return this.token.key === ';' || this.token.kind === 'end';
  }

  /** Consumes these tokens if all of them come next. */
  accept(first: string, second?: string, third?: string): boolean {
    if (!this.is(first, second, third)) return false;
    this.advance();
    if (second !== undefined) this.advance();
    if (third !== undefined) this.advance();
    return true;
  }

  acceptOneOf<Key extends string>(...choices: readonly Key[]): Key | undefined {
    return choices.find((key) => this.accept(key));
  }

  expect(...sequence: readonly string[]): void {
    for (const key of sequence) if (!this.accept(key)) throw this.expected(spell(key));
  }

  expectOneOf<Key extends string>(...choices: readonly Key[]): Key {
    const found = this.acceptOneOf(...choices);
    if (found !== undefined) return found;
    const spelt = choices.map(spell);
    throw this.expected(`${spelt.slice(0, -1).join(', ')} or ${spelt[spelt.length - 1]}`);
  }

  /** One or more items with commas between them. */
  list<Item>(item: (p: Parser) => Item): Item[] {
    const items = [item(this)];
    while (this.is(',') && !this.commaEndsTriggeredStatement()) {
      this.advance();
      items.push(item(this));
    }
    return items;
  }

  parenthesised<Result>(rule: (p: Parser) => Result): Result {
    this.expect('(');
    const result = rule(this);
    this.expect(')');
    return result;
  }

  parenthesisedList<Item>(item: (p: Parser) => Item): Item[] {
    this.expect('(');
    const items = this.list(item);
    if (!this.accept(')')) throw this.expected('"," or ")"');
    return items;
  }

  /** Like `parenthesisedList`, but `()` is allowed. */
  possiblyEmptyList<Item>(item: (p: Parser) => Item): Item[] {
    return this.accept('(', ')') ? [] : this.parenthesisedList(item);
  }

  /** Runs a rule that recurs without brackets, which `advance` counts by itself. */
  nested<Result>(rule: (p: Parser) => Result): Result {
    this.descend();
    const result = rule(this);
    this.depth--;
    return result;
  }

  /** The error for a current token that does not fit. */
  expected(what: string): SqlError {
    const { code, value } = this.token;
    return code === undefined ? this.error('SYNTAX_ERROR', `expected ${what}`) : this.error(code, value);
  }

  error(code: ErrorName, problem: string, place: Span = this.token, names?: string): SqlError {
    return sqlError(code, { at: place.start, names, detail: describePlace(this.script, place, problem) });
  }

  notEmulated(feature: string, at = this.at): SqlError {
    return new NotEmulatedError(feature).at(at);
  }

  /** From `start` to the end of what has been consumed. */
  since(start: number): Span {
    return { start, end: this.previousEnd };
  }

  sourceSince(start: number): SourceText {
    const text = this.script.slice(start, this.previousEnd);
    return { ...this.options, text, start, inRoutine: this.inRoutine };
  }

  private descend(): void {
    if (++this.depth > LIMITS.nesting.most) throw this.pastLimit('nesting');
  }

  private pastLimit(name: LimitName): SqlError {
    return this.error(LIMITS[name].code, `the limit is ${limitText(name)}`);
  }

  private commaEndsTriggeredStatement(): boolean {
    return this.inTrigger && TRIGGERED_VERBS.has(this.peek().key) && isName(this.peek(2));
  }
}
