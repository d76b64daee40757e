import type { Session } from 'datablade-sdk';
import {
  mi_lvarchar_to_string as read,
  mi_string_to_lvarchar as write,
  type mi_lvarchar,
} from 'datablade-sdk/mi';
import { connect } from '../../support';

type Word = mi_lvarchar;

/** The SQL that registers a function of the library `test.bld` under its own name. */
export function external(name: string, params: string, returns: string, modifiers = 'NOT VARIANT'): string {
  return `CREATE FUNCTION ${name}(${params}) RETURNS ${returns} WITH (${modifiers}) EXTERNAL NAME 'test.bld' LANGUAGE C;`;
}

function compare(a: Word, b: Word): number {
  const [x, y] = [read(a).toLowerCase(), read(b).toLowerCase()];
  return x < y ? -1 : Number(x > y);
}

const RELATIONS: Record<string, (order: number) => boolean> = {
  equal: (order) => order === 0,
  notequal: (order) => order !== 0,
  lessthan: (order) => order < 0,
  lessthanorequal: (order) => order <= 0,
  greaterthan: (order) => order > 0,
  greaterthanorequal: (order) => order >= 0,
};

/** A session with `word`, an opaque type of text that ignores case, so that its order is not that of its bytes. */
export function withWords(
  script: string,
  more: Record<string, (...args: never[]) => unknown> = {},
  options = '',
): Session {
  const copy = (text: Word): Word => write(read(text));
  const relations = Object.entries(RELATIONS).map(
    ([name, holds]) => [name, (a: Word, b: Word) => Number(holds(compare(a, b)))] as const,
  );
  return connect(
    `CREATE OPAQUE TYPE word (INTERNALLENGTH = VARIABLE, MAXLEN = 8 ${options});
    ${external('word_in', 'LVARCHAR', 'word')} CREATE IMPLICIT CAST (LVARCHAR AS word WITH word_in);
    ${external('word_out', 'word', 'LVARCHAR')} CREATE CAST (word AS LVARCHAR WITH word_out);
    ${external('compare', 'word, word', 'INT')}
    ${relations.map(([name]) => external(name, 'word, word', 'BOOLEAN')).join('')}
    ${script}`,
    {
      libraries: {
        'test.bld': { word_in: copy, word_out: copy, compare, ...Object.fromEntries(relations), ...more },
      },
    },
  );
}
