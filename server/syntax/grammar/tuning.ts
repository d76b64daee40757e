import type { ObjectName } from '../ast/names';
import type { SessionStatement } from '../ast/statements';
import type { UpdateStatistics } from '../ast/table-statements';
import type { Parser } from '../parser';
import { isName, keys } from '../token';
import { signedInteger, unsignedInteger, unsignedNumber } from './literals';
import { name, objectName, optionalIdentifiers } from './names';
import { routineKind, routineReference } from './signatures';
import { skipToken } from './storage';

// Statements that tune a real server. Each rule starts after the words that name its statement.

type Physical = Extract<SessionStatement, { kind: 'physical' }>;

/** The options of SET ENVIRONMENT that change only speed or placement. */
const TUNING_OPTIONS = keys(`
  auto_readahead auto_stat_mode autolocate bound_impl_pdq extdirectives force_ddl_exec
  hdr_txn_scope cluster_txn_scope ifx_auto_reprepare ifx_batchedread_index ifx_batchedread_table implicit_pdq
  optcompind statchange use_dwa ustlow_sample`);

const STATISTICS_OPTIONS = keys('drop resolution sampling distributions force auto');

export function physical(command: Physical['command'], table?: ObjectName): Physical {
  return { kind: 'physical', command, table };
}

function skipToEnd(p: Parser, wanted: string): void {
  do skipToken(p, wanted);
  while (!p.atStatementEnd());
}

export function updateStatistics(p: Parser): UpdateStatistics {
  const mode = p.acceptOneOf('low', 'medium', 'high') ?? 'low';
  const subject = p.accept('for') ? statisticsSubject(p) : undefined;
  let node: UpdateStatistics = { kind: 'update-statistics', mode, subject, dropDistributions: false };
  for (;;) {
    if (p.accept('drop', 'distributions')) {
      p.accept('only');
      node = { ...node, dropDistributions: true };
    } else if (p.accept('sampling', 'size')) {
      unsignedNumber(p);
    } else if (p.accept('resolution')) {
      const resolution = unsignedNumber(p);
      node = { ...node, resolution, confidence: p.token.kind === 'number' ? unsignedNumber(p) : undefined };
    } else if (!p.accept('distributions', 'only') && !p.acceptOneOf('force', 'auto')) {
      return node;
    }
  }
}

function statisticsSubject(p: Parser): UpdateStatistics['subject'] {
  const named = (): boolean =>
    p.token.kind === 'string' || (isName(p.token) && !STATISTICS_OPTIONS.has(p.token.key));
  if (!p.accept('table')) {
    const kind = routineKind(p);
    if (named()) routineReference(p, ...kind);
    return 'routines';
  }
  if (!named()) return undefined;
  const only = p.accept('only', '(');
  const table = objectName(p);
  if (only) p.expect(')');
  return { table, only, columns: optionalIdentifiers(p) };
}

export function setLockMode(p: Parser): Physical {
  p.expect('to');
  const waits = !p.accept('not');
  p.expect('wait');
  if (waits && p.token.kind === 'number') unsignedInteger(p);
  return physical('set lock mode');
}

export function setOptimization(p: Parser): Physical {
  const what = p.expectOneOf('high', 'low', 'first_rows', 'all_rows', 'environment');
  if (what === 'environment') skipToEnd(p, 'an optimizer setting');
  return physical('set optimization');
}

export function setEnvironment(p: Parser): Physical {
  const { at } = p;
  const option = name(p);
  if (!TUNING_OPTIONS.has(option)) throw p.notEmulated(`SET ENVIRONMENT ${option.toUpperCase()}`, at);
  skipToEnd(p, 'a value');
  return physical('set optimization');
}

export function setPdqPriority(p: Parser): Physical {
  if (isName(p.token) && p.inRoutine) name(p);
  else if (!p.acceptOneOf('default', 'low', 'off', 'high')) signedInteger(p);
  return physical('set pdqpriority');
}

export function setStatementCache(p: Parser): Physical {
  p.expectOneOf('on', 'off');
  return physical('set statement cache');
}

export function alterFragment(p: Parser): Physical {
  p.accept('online');
  p.expect('on');
  const onTable = p.expectOneOf('table', 'index') === 'table';
  const target = objectName(p);
  // These two move rows from one table to another.
  if (p.is('attach') || p.is('detach'))
    throw p.notEmulated(`ALTER FRAGMENT ... ${p.token.key.toUpperCase()}`);
  p.expectOneOf('init', 'add', 'drop', 'modify');
  skipToEnd(p, 'a fragment');
  return physical('alter fragment', onTable ? target : undefined);
}
