import type { Statement } from '../ast/statements';
import type { Parser } from '../parser';
import * as data from './data-statements';
import * as databases from './databases';
import { MISSING_STATEMENTS } from './missing-statements';
import { authorizationName, name, objectName } from './names';
import { alterRoutine, createRoutine, dropRoutine } from './routines';
import {
  alterAccessMethod,
  alterIndex,
  alterSequence,
  alterTable,
  createAccessMethod,
  createIndex,
  createOperatorClass,
  createSequence,
  createSynonym,
  createTable,
  createTrigger,
  createView,
  drop,
  grant,
  rename,
  truncate,
} from './schema-rules';
import * as settings from './settings';
import * as transactions from './transactions';
import * as tuning from './tuning';
import * as types from './user-types';

type Rule = (p: Parser) => Statement;

/**
 * Each statement's leading words. They are consumed before its rule runs, except for those after a `/`. In
 * one place, `a|b` means either word.
 */
const STATEMENTS: Record<string, Rule> = {
  '/ select|(': data.selectStatement,
  '/ with': data.withStatement,
  '/ insert': data.insert,
  '/ update': data.update,
  '/ update statistics set': data.update,
  '/ delete': data.deleteStatement,
  '/ merge': data.merge,
  '/ execute|call': data.execute,
  '/ load': data.load,
  '/ unload': data.unload,
  truncate: (p) => truncate(p),

  'create table': (p) => createTable(p, 'standard'),
  'create standard table': (p) => createTable(p, 'standard'),
  'create raw table': (p) => createTable(p, 'raw'),
  'create temp table': (p) => createTable(p, 'temp'),
  'create / index|unique|cluster': (p) => createIndex(p),
  'create / distinct index|cluster': (p) => createIndex(p),
  'create view': (p) => createView(p, false),
  'create or replace view': (p) => createView(p, true),
  'create synonym': (p) => createSynonym(p, false),
  'create public synonym': (p) => createSynonym(p, false),
  'create private synonym': (p) => createSynonym(p, true),
  'create sequence': (p) => createSequence(p),
  'create trigger': (p) => createTrigger(p, false),
  'create or replace trigger': (p) => createTrigger(p, true),
  'create / function|procedure|dba': (p) => createRoutine(p, false),
  'create or replace / function|procedure|dba': (p) => createRoutine(p, true),
  'create opaque type': types.createOpaqueType,
  'create distinct type': types.createDistinctType,
  'create row type': types.createRowType,
  'create aggregate': types.createAggregate,
  'create primary access_method': (p) => createAccessMethod(p, 'primary'),
  'create secondary access_method': (p) => createAccessMethod(p, 'secondary'),
  'create opclass': (p) => createOperatorClass(p),
  'create cast': (p) => types.createCast(p, false),
  'create explicit cast': (p) => types.createCast(p, false),
  'create implicit cast': (p) => types.createCast(p, true),
  'create role': (p) => ({
    kind: 'create-role',
    ifNotExists: p.accept('if', 'not', 'exists'),
    name: { at: p.at, name: authorizationName(p) },
  }),
  'create database': databases.createDatabase,

  'alter table': (p) => alterTable(p),
  'alter sequence': (p) => alterSequence(p),
  'alter access_method': (p) => alterAccessMethod(p),
  'alter / function|procedure|routine|specific': alterRoutine,
  'alter index': (p) => alterIndex(p),
  'alter fragment': tuning.alterFragment,

  'drop table': (p) => drop(p, 'table'),
  'drop view': (p) => drop(p, 'view'),
  'drop synonym': (p) => drop(p, 'synonym'),
  'drop sequence': (p) => drop(p, 'sequence'),
  'drop index': (p) => drop(p, 'index'),
  'drop trigger': (p) => drop(p, 'trigger'),
  'drop type': (p) => drop(p, 'type'),
  'drop row type': (p) => drop(p, 'row type'),
  'drop aggregate': (p) => drop(p, 'aggregate'),
  'drop access_method': (p) => drop(p, 'access_method'),
  'drop opclass': (p) => drop(p, 'opclass'),
  'drop role': (p) => drop(p, 'role'),
  'drop / function|procedure|routine|specific': dropRoutine,
  'drop cast': types.dropCast,
  'drop database': databases.dropDatabase,

  'rename table': (p) => rename(p, 'table'),
  'rename column': (p) => rename(p, 'column'),
  'rename index': (p) => rename(p, 'index'),
  'rename sequence': (p) => rename(p, 'sequence'),
  'rename constraint': (p) => rename(p, 'constraint'),
  'rename database': databases.renameDatabase,

  grant: (p) => grant(p, 'grant'),
  revoke: (p) => grant(p, 'revoke'),
  database: databases.openDatabase,
  'close database': () => ({ kind: 'close-database' }),

  begin: transactions.begin,
  commit: transactions.commit,
  rollback: transactions.rollback,
  savepoint: transactions.savepoint,
  'release savepoint': (p) => ({ kind: 'release-savepoint', name: name(p) }),
  'lock table': transactions.lockTable,
  'unlock table': (p) => ({ kind: 'unlock-table', table: objectName(p) }),
  'set isolation': transactions.setIsolation,
  'set transaction': transactions.setTransaction,

  'set / constraints|indexes|triggers': settings.setMode,
  'set explain': settings.setExplain,
  'set role': settings.setRole,
  'set session authorization': settings.setAuthorization,
  'set debug file': settings.setDebugFile,

  'update statistics': tuning.updateStatistics,
  'set lock mode': tuning.setLockMode,
  'set optimization': tuning.setOptimization,
  'set environment': tuning.setEnvironment,
  'set pdqpriority': tuning.setPdqPriority,
  'set statement cache': tuning.setStatementCache,
  'set log': () => tuning.physical('set log'),
  'set buffered log': () => tuning.physical('set log'),
};

/** The leading words as a tree, in which the longest match wins. */
interface Branch {
  readonly next: Map<string, Branch>;
  entry?: { readonly consumed: number; readonly rule: Rule };
}

const ROOT: Branch = { next: new Map() };

function register(pattern: string, rule: Rule): void {
  const words = pattern.split(' ');
  const consumed = words.includes('/') ? words.indexOf('/') : words.length;
  let branches = [ROOT];
  for (const choices of words.filter((word) => word !== '/')) {
    branches = branches.flatMap(({ next }) =>
      choices.split('|').map((word) => {
        const branch = next.get(word) ?? { next: new Map() };
        next.set(word, branch);
        return branch;
      }),
    );
  }
  for (const branch of branches) branch.entry = { consumed, rule };
}

for (const [pattern, rule] of Object.entries(STATEMENTS)) register(pattern, rule);
for (const [words, feature] of Object.entries(MISSING_STATEMENTS)) {
  register(`/ ${words}`, (p) => {
    throw p.notEmulated(feature);
  });
}

const MAX_LISTED_CHOICES = 6;

export function statement(p: Parser): Statement {
  p.statementStart = p.at;
  // A statement never begins with a collection, so a brace after its SET is a comment.
  if (p.is('set', '{')) p.braceIsComment();
  let branch = ROOT;
  let entry: Branch['entry'];
  let matched = 0;
  for (let next = ROOT.next.get(p.token.key); next; next = branch.next.get(p.peek(++matched).key)) {
    branch = next;
    entry = branch.entry ?? entry;
  }
  const words = Array.from({ length: entry?.consumed ?? matched }, () => p.advance().key);
  if (entry) return entry.rule(p);

  if (matched === 0) throw p.expected('a statement');
  const choices = [...branch.next.keys()];
  if (choices.length <= MAX_LISTED_CHOICES) throw p.expected(choices.join(' or ').toUpperCase());
  throw p.expected(`a word that can follow ${words.join(' ').toUpperCase()}`);
}
