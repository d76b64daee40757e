import type { Database } from '../catalog/database';
import type { Authority } from '../catalog/privileges';
import type { Defined, Placed, Table, View, ViewSource } from '../catalog/relations';
import type { Connection } from '../connection';
import { SqlError } from '../errors/sql-error';
import { sqlError } from '../errors/sql-errors';
import { checkLimit, LIMITS, pastLimit } from '../limits';
import { constant, type Expr, type Order } from '../plan/expr';
import type { QueryPlan } from '../plan/query-plan';
import type { PrepareOptions } from '../statements/prepared-statement';
import type { Variables } from '../statements/variables';
import type { TableStore } from '../storage/table-store';
import type { Transaction } from '../storage/transaction';
import type { Expression } from '../syntax/ast/expressions';
import type { Query } from '../syntax/ast/queries';
import { BOOLEAN, isScalar, NULL, type SqlType } from '../types/sql-type';
import { withinLimits } from '../types/type-extent';
import { typeName } from '../types/type-name';
import type { Locale } from '../values/locale';
import { tryConvert, type CastMode } from './conversions';
import { bindExpression } from './expressions';
import { bindOrder, type OrderPurpose } from './orders';
import { bindQuery } from './queries';
import { Scope } from './scope';
import type { ViewIndexes } from './view-indexes';

/** A row's value as one of the subtypes that it may really have. */
export interface Variant {
  readonly when: Expr;
  readonly value: Expr;
}

/** What names mean at one point of a statement. It differs inside a view. */
interface Setting {
  readonly database: Database | undefined;
  readonly authority: Authority;
  readonly locale: Locale;
  /** Differs from `locale` in a routine or trigger, whose literals keep the formats that it was created under. */
  readonly literalLocale: Locale;
  readonly variables?: Variables;
  readonly viewSources?: ReadonlyMap<number, ViewSource>;
}

/** Resolves one statement's names, types, overloads and casts. Its methods are where the parts call each other. */
export class Binder {
  readonly slotWidths: number[] = [];
  /** The tables that the statement reads or changes. */
  readonly tables = new Set<TableStore>();
  /** The slots that hold their rows. */
  readonly tableSlots = new Set<number>();
  /** The tables that have virtual indexes, by their slots. */
  readonly virtuallyIndexed = new Map<number, Placed<Table>>();
  /** Set once there is such a table. */
  viewIndexes: ViewIndexes | undefined;
  /** The subtypes of row values that come from a table hierarchy, on which a routine is chosen for each row. */
  readonly variants = new WeakMap<Expr, readonly Variant[]>();
  /** What some of the expressions that read a slot stand for. See quoted-text.ts. */
  readonly standIns = new Map<Expr, Expr>();
  /** When set, it is told what each table name stood for. */
  sourcesSeen: Map<number, ViewSource> | undefined;
  setting: Setting;
  /** A view or a common table is bound again at each use, so a short statement can stand for a vast one. */
  private expansion = 0;
  private tablesRead = 0;
  private expressionDepth = 0;
  private queryDepth = 0;

  constructor(
    readonly connection: Connection,
    readonly options: PrepareOptions,
    readonly parameterTypes: readonly SqlType[],
    variables: Variables | undefined,
  ) {
    const names = [connection.user, connection.role, options.owner].filter((name) => name !== undefined);
    const unrestricted = options.origin === 'server' || options.unrestricted === true;
    const { locale } = connection.engine;
    this.setting = {
      database: options.database ?? connection.database,
      authority: { names, unrestricted, transaction: connection.transaction },
      locale,
      literalLocale: options.formats ? { ...locale, ...options.formats } : locale,
      variables,
    };
  }

  get database(): Database {
    if (!this.setting.database) throw sqlError('NO_DATABASE_SELECTED');
    return this.setting.database;
  }

  get authority(): Authority {
    return this.setting.authority;
  }

  get locale(): Locale {
    return this.setting.locale;
  }

  get literalLocale(): Locale {
    return this.setting.literalLocale;
  }

  get transaction(): Transaction {
    return this.connection.transaction;
  }

  slot(width: number): number {
    return this.slotWidths.push(width) - 1;
  }

  /** Counts one use of a table, a view or a derived table. */
  countTable(columns: number): void {
    checkLimit('tablesRead', ++this.tablesRead);
    checkLimit('expansion', (this.expansion += columns));
  }

  /** Binds a query or a set operation that lies inside whatever is being bound. */
  inQuery<T>(bind: () => T): T {
    try {
      checkLimit('queryDepth', ++this.queryDepth);
      return bind();
    } finally {
      this.queryDepth--;
    }
  }

  /** Binds a view's query as it was meant when the view was made. */
  inView<T>(view: View, database: Database, bind: () => T): T {
    const authority = { ...this.authority, names: [...this.authority.names, view.owner] };
    try {
      const locales = this.localesOf(view);
      return this.inSetting({ database, authority, ...locales, viewSources: view.sources }, bind);
    } catch (error) {
      if (error instanceof SqlError) error.offset = undefined;
      throw error;
    }
  }

  /** Binds a stored default or check as it was meant when it was made. */
  inDefinition<T>(definition: Defined<unknown>, bind: () => T): T {
    return this.inSetting({ ...this.setting, ...this.localesOf(definition) }, bind);
  }

  /** The value that a column or parameter has when it is given none. */
  defaultValue(expression: Defined<Expression> | undefined, type: SqlType): Expr {
    if (!expression) return this.convert(constant(NULL, null), type, 'explicit');
    return this.inDefinition(expression, () => this.convert(this.expression(expression), type, 'explicit'));
  }

  /** Binds with names as they were meant at another point of the statement. */
  inSetting<T>(other: Setting, bind: () => T): T {
    const { setting, sourcesSeen } = this;
    this.setting = other;
    this.sourcesSeen = undefined;
    try {
      return bind();
    } finally {
      this.setting = setting;
      this.sourcesSeen = sourcesSeen;
    }
  }

  expression(node: Expression, scope: Scope = new Scope()): Expr {
    try {
      if (++this.expressionDepth > LIMITS.expressionDepth.most) throw pastLimit('expressionDepth');
      if (++this.expansion > LIMITS.expansion.most) throw pastLimit('expansion');
      const expr = bindExpression(this, node, scope);
      if (!isScalar(expr.type)) withinLimits(expr.type);
      return expr;
    } catch (error) {
      throw error instanceof SqlError ? error.at(node.at) : error;
    } finally {
      this.expressionDepth--;
    }
  }

  condition(node: Expression, scope: Scope): Expr {
    const expr = this.expression(node, scope);
    const condition = this.tryConvert(expr, BOOLEAN);
    if (!condition)
      throw sqlError('CONDITION_NOT_BOOLEAN', {
        at: node.at,
        detail: `This is of type ${typeName(expr.type)}.`,
      });
    return condition;
  }

  query(node: Query, parent?: Scope): QueryPlan {
    return bindQuery(this, node, parent);
  }

  tryConvert(expr: Expr, to: SqlType, mode: CastMode = 'implicit'): Expr | undefined {
    return tryConvert(this, expr, to, mode);
  }

  convert(expr: Expr, to: SqlType, mode: CastMode = 'implicit'): Expr {
    const converted = tryConvert(this, expr, to, mode);
    if (converted) return converted;
    const explicit = mode === 'implicit' && tryConvert(this, expr, to, 'explicit');
    throw sqlError('NO_CAST', {
      names: [typeName(expr.type), typeName(to)],
      detail: explicit ? `There is an explicit cast: write ::${typeName(to)}.` : undefined,
    });
  }

  order(type: SqlType, purpose: OrderPurpose): Order {
    return bindOrder(this, type, purpose);
  }

  private localesOf({ formats }: Defined<unknown>): Pick<Setting, 'locale' | 'literalLocale'> {
    const locale = { ...this.connection.engine.locale, ...formats };
    return { locale, literalLocale: locale };
  }
}
