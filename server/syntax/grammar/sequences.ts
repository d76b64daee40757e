import type { SequenceOptions, SequenceStatement } from '../ast/table-statements';
import type { Parser } from '../parser';
import { signedInteger } from './literals';
import { newObject, objectName } from './names';

/** Options that may be turned off by a leading NO. */
const NEGATED = new Map([
  ['nomaxvalue', 'maxvalue'],
  ['nominvalue', 'minvalue'],
  ['nocycle', 'cycle'],
  ['nocache', 'cache'],
  ['noorder', 'order'],
]);

/** What follows CREATE SEQUENCE. */
export function createSequence(p: Parser): SequenceStatement {
  return { kind: 'create-sequence', ...newObject(p), options: options(p, 'start') };
}

/** What follows ALTER SEQUENCE. */
export function alterSequence(p: Parser): SequenceStatement {
  const name = objectName(p);
  if (p.atStatementEnd()) throw p.expected('an option to change');
  return { kind: 'alter-sequence', name, ifNotExists: false, options: options(p, 'restart') };
}

function options(p: Parser, startWord: 'start' | 'restart'): SequenceOptions {
  const seen = new Set<string>();
  let result: SequenceOptions = {};
  for (;;) {
    const { token } = p;
    const word = p.acceptOneOf(startWord, 'increment', ...NEGATED.keys(), ...NEGATED.values());
    if (word === undefined) return result;
    const subject = NEGATED.get(word) ?? word;
    if (seen.has(subject)) {
      throw p.error(
        'SEQUENCE_OPTION_REPEATED',
        'this option has already been given',
        token,
        subject.toUpperCase(),
      );
    }
    seen.add(subject);
    result = { ...result, ...option(p, subject, subject === word) };
  }
}

function option(p: Parser, subject: string, on: boolean): SequenceOptions {
  switch (subject) {
    case 'start':
    case 'restart':
      p.accept('with');
      return { start: signedInteger(p) };
    case 'increment':
      p.accept('by');
      return { increment: signedInteger(p) };
    case 'maxvalue':
      return { max: on ? signedInteger(p) : null };
    case 'minvalue':
      return { min: on ? signedInteger(p) : null };
    case 'cycle':
      return { cycle: on };
    default:
      if (subject === 'cache' && on) signedInteger(p);
      return {};
  }
}
