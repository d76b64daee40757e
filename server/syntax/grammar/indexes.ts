import type { Expression } from '../ast/expressions';
import type { CreateIndex, IndexKeyDeclaration } from '../ast/table-statements';
import type { Parser } from '../parser';
import { isName } from '../token';
import { routineCall } from './calls';
import { objectMode } from './constraints';
import { unsignedInteger } from './literals';
import { name, newObject, objectName } from './names';
import { acceptStorageClause } from './storage';

/** What follows CREATE. */
export function createIndex(p: Parser): CreateIndex {
  const unique = p.acceptOneOf('unique', 'distinct') !== undefined;
  p.accept('cluster');
  p.expect('index');
  const heading = newObject(p);
  p.expect('on');
  const table = objectName(p);

  // An operator class belongs to an access method, so a missing method is the better thing to report.
  const classes: { at: number; name: string }[] = [];
  const keys = p.parenthesisedList(() => indexKey(p, classes));
  if (p.accept('using')) {
    const method = objectName(p);
    if (method.name !== 'btree') throw p.notEmulated(`the ${method.name} access method`, method.at);
  }
  const custom = classes.find((operatorClass) => operatorClass.name !== 'btree_ops');
  if (custom) throw p.notEmulated(`the ${custom.name} operator class`, custom.at);

  skipTuning(p);
  const enabled = objectMode(p);
  skipTuning(p);
  return { kind: 'create-index', ...heading, unique, table, keys, enabled };
}

function indexKey(p: Parser, classes: { at: number; name: string }[]): IndexKeyDeclaration {
  const { key } = p.peek();
  const functional = key === '(' || key === '.';
  const expression: Expression = functional ? routineCall(p) : { kind: 'name', at: p.at, path: [name(p)] };
  let order = p.acceptOneOf('asc', 'desc');
  if (isName(p.token)) classes.push(objectName(p));
  order ??= p.acceptOneOf('asc', 'desc');
  return { expression, descending: order === 'desc' };
}

function skipTuning(p: Parser): void {
  for (;;) {
    if (p.accept('fillfactor')) {
      unsignedInteger(p);
    } else if (p.accept('hash', 'on')) {
      p.parenthesisedList(name);
      p.expect('with');
      unsignedInteger(p);
      p.expect('buckets');
    } else if (!p.acceptOneOf('online', 'visible', 'invisible') && !acceptStorageClause(p)) {
      return;
    }
  }
}
