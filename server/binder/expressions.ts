import { sqlError } from '../errors/sql-errors';
import { subscript } from '../functions/operators';
import { constant, lenient, strict, type Expr } from '../plan/expr';
import type { Call, Expression } from '../syntax/ast/expressions';
import { BOOLEAN, isCollection, NULL, representation, type RowType, type SqlType } from '../types/sql-type';
import { typeName } from '../types/type-name';
import { units } from '../values/arithmetic';
import { parseDatetime, parseInterval } from '../values/temporal-literals';
import type { Row, Value } from '../values/value';
import { bindAggregateCall, isAggregate } from './aggregates';
import type { Binder } from './binder';
import { bindScalarCall } from './calls';
import { bindChain } from './chains';
import { collectionOf, isNull, mapElements, rowOf, withValue } from './composites';
import { choose, chooseByValue } from './conditionals';
import { numberLiteral, stringLiteral } from './literals';
import { bindName, selectField } from './names';
import { allOf, applyOperation, bindComparison, bindOperator, not } from './operators';
import type { Scope } from './scope';
import { CURRENT_QUALIFIER, currentTime } from './session-values';
import { bindCollectionQuery, bindInList, bindQuantified, bindSubquery } from './subqueries';
import { resolveType } from './types';
import { unify } from './unification';
import { bindWindowCall } from './windows';

type Of<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

function bindCall(binder: Binder, node: Call, scope: Scope): Expr {
  if (node.over) return bindWindowCall(binder, node, node.over, scope);
  if (isAggregate(binder, node)) return bindAggregateCall(binder, node, scope);
  if (node.star || node.distinct || node.ignoreNulls) {
    throw sqlError('SYNTAX_ERROR', {
      detail: `${node.name.name} is not an aggregate, so it takes neither * nor DISTINCT.`,
    });
  }
  return bindScalarCall(binder, node, scope);
}

function bindCase(binder: Binder, { operand, branches, otherwise }: Of<'case'>, scope: Scope): Expr {
  const results = branches.map(({ then }) => binder.expression(then, scope));
  results.push(otherwise ? binder.expression(otherwise, scope) : constant(NULL, null));
  if (!operand)
    return choose(
      binder,
      branches.map(({ when }) => binder.condition(when, scope)),
      results,
    );
  const values = branches.map(({ when }) => binder.expression(when, scope));
  return chooseByValue(binder, binder.expression(operand, scope), values, results);
}

/** The values arrive as arguments, which lie on the stack, so many are gathered by halves. */
function arrayOf(type: SqlType, items: readonly Expr[]): Expr {
  if (items.length <= 1024) return lenient('elements', type, items, (...values: Value[]) => values);
  const halves = [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
  const arrays = halves.map((half) => arrayOf(type, half));
  return strict('joined elements', type, arrays, (first: Row, second: Row) => first.concat(second));
}

function bindCollection(binder: Binder, kind: Of<'collection'>['collection'], items: readonly Expr[]): Expr {
  const common = unify(binder, items);
  if (!common) throw sqlError('MIXED_ELEMENT_TYPES');
  const type = { kind, element: common.type };
  return collectionOf(binder, type, arrayOf(type, common.exprs));
}

function bindInCollection(binder: Binder, operand: Expr, collection: Expr): Expr {
  const type = representation(collection.type);
  if (!isCollection(type)) throw sqlError('IN_NEEDS_COLLECTION');
  return withValue(binder, operand, (held) => {
    const tests = mapElements(binder, collection, type.element, (element) =>
      bindComparison(binder, '=', held, element),
    );
    return strict(
      'any',
      BOOLEAN,
      tests ? [tests] : [],
      (results: Row) => results.includes(true) || (results.includes(null) ? null : false),
    );
  });
}

function bindSubscript(binder: Binder, node: Of<'subscript'>, scope: Scope): Expr {
  const [first, last] = [node.first, node.last ?? node.first].map((bound) => {
    if (bound.kind !== 'number' || !/^\d+$/.test(bound.text)) throw sqlError('INVALID_SUBSCRIPT');
    return Number(bound.text);
  });
  const operand = binder.expression(node.operand, scope);
  const bound = applyOperation(binder, `[${first},${last}]`, [operand], ([type]) =>
    subscript(type, first, last, binder.locale),
  );
  if (!bound) throw sqlError('SUBSCRIPT_NEEDS_TEXT', operand.kind === 'column' ? (operand.label ?? '') : '');
  return bound;
}

/**
 * A conversion that the statement asks for. It is named for its target, because an operator may give it another type
 * that holds it alike, and it must still match only the same conversion in GROUP BY.
 */
function castTo(binder: Binder, operand: Expr, type: SqlType): Expr {
  const cast = binder.convert(operand, type, 'explicit');
  return cast.kind === 'apply' && cast.name === 'cast'
    ? { ...cast, name: `cast to ${typeName(type)}` }
    : cast;
}

/** A cast gives each of a constructor's parts its type directly, so they need not agree with each other. */
function bindCast(binder: Binder, { operand, type }: Of<'cast'>, scope: Scope): Expr {
  const to = resolveType(binder, type);
  if (operand.kind !== 'collection' || !isCollection(to) || to.kind !== operand.collection) {
    return castTo(binder, binder.expression(operand, scope), to);
  }
  const items = operand.items.map((item) =>
    binder.convert(binder.expression(item, scope), to.element, 'explicit'),
  );
  return binder.convert(bindCollection(binder, to.kind, items), to);
}

export function bindExpression(binder: Binder, node: Expression, scope: Scope): Expr {
  const bind = (child: Expression): Expr => binder.expression(child, scope);
  switch (node.kind) {
    case 'null':
      return constant(NULL, null);
    case 'number':
      return numberLiteral(node.text);
    case 'string':
      return stringLiteral(node.value, binder.locale);
    case 'datetime':
      return constant(
        { kind: 'datetime', qualifier: node.qualifier },
        parseDatetime(node.text, node.qualifier, binder.literalLocale),
      );
    case 'interval':
      return constant(
        { kind: 'interval', qualifier: node.qualifier },
        parseInterval(node.text, node.qualifier),
      );
    case 'parameter': {
      const type = binder.parameterTypes.at(node.index);
      if (!type) throw sqlError('PARAMETER_COUNT_MISMATCH', { detail: 'A ? cannot stand here.' });
      return { kind: 'parameter', type, args: [], index: node.index };
    }
    case 'name':
      return bindName(binder, node, scope);
    case 'call':
      return bindCall(binder, node, scope);
    case 'current':
      return currentTime(node.qualifier);
    case 'extend':
      return castTo(binder, bind(node.operand), {
        kind: 'datetime',
        qualifier: node.qualifier ?? CURRENT_QUALIFIER,
      });
    case 'units': {
      const { params, returns, evaluate } = units(node.field);
      return strict(
        `units ${node.field}`,
        returns,
        [binder.convert(bind(node.operand), params[0])],
        evaluate,
      );
    }
    case 'sign':
      return bindOperator(binder, node.operator === '-' ? 'negate' : 'positive', [bind(node.operand)]);
    case 'arithmetic':
    case 'concat':
      return bindChain(binder, node, scope);
    case 'comparison':
      return bindComparison(binder, node.operator, bind(node.left), bind(node.right));
    case 'and':
    case 'or':
      return {
        kind: node.kind,
        type: BOOLEAN,
        args: node.operands.map((operand) => binder.condition(operand, scope)),
      };
    case 'not':
      return not(binder.condition(node.operand, scope));
    case 'is-null':
      return isNull(bind(node.operand));
    case 'between':
      return withValue(binder, bind(node.operand), (held) =>
        allOf([
          bindComparison(binder, '>=', held, bind(node.low)),
          bindComparison(binder, '<=', held, bind(node.high)),
        ]),
      );
    case 'in-list':
      return bindInList(binder, bind(node.operand), node.items.map(bind));
    case 'in-collection':
      return bindInCollection(binder, bind(node.operand), bind(node.collection));
    case 'quantified':
      return bindQuantified(binder, node, scope);
    case 'like':
    case 'matches':
      return bindOperator(
        binder,
        node.kind,
        [node.operand, node.pattern, ...(node.escape ? [node.escape] : [])].map(bind),
      );
    case 'exists':
    case 'subquery':
      return bindSubquery(binder, node.query, scope, node.kind === 'exists' ? 'exists' : 'value');
    case 'case':
      return bindCase(binder, node, scope);
    case 'cast':
      return bindCast(binder, node, scope);
    case 'local-variable':
      throw sqlError('SYNTAX_ERROR', { detail: `${node.name} # can only be an argument of a function.` });
    case 'row': {
      const fields = node.items.map(bind);
      // A field that is a column has its name, which is what lets a routine describe any row that it is given.
      const names = node.items.map((item) => (item.kind === 'name' ? item.path[item.path.length - 1] : ''));
      const type: RowType = { kind: 'row', fields: fields.map(({ type }, i) => ({ name: names[i], type })) };
      return rowOf(type, fields);
    }
    case 'collection':
      return bindCollection(binder, node.collection, node.items.map(bind));
    case 'collection-query':
      return bindCollectionQuery(binder, node, scope);
    case 'field':
      return selectField(bind(node.operand), node.field);
    case 'subscript':
      return bindSubscript(binder, node, scope);
  }
}
