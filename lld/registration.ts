import { MESSAGES } from './errors';
import { lld_lob_t } from './lob';
import type { SQL_ROUTINES } from './sql-routines';

type RoutineSymbol = keyof typeof SQL_ROUTINES;

function external(signature: string, returns: string, symbol: RoutineSymbol, variance = 'VARIANT'): string {
  return `CREATE FUNCTION ${signature} RETURNS ${returns} WITH (${variance})
  EXTERNAL NAME 'blade:lld(${symbol})' LANGUAGE C;`;
}

const CASTS: readonly (readonly [kind: string, from: string, to: string, symbol: RoutineSymbol])[] = [
  ['IMPLICIT', 'LVARCHAR', 'lld_lob', 'lob_input'],
  ['EXPLICIT', 'lld_lob', 'LVARCHAR', 'lob_output'],
  ['IMPLICIT', 'BLOB', 'lld_lob', 'lob_from_blob'],
  ['IMPLICIT', 'CLOB', 'lld_lob', 'lob_from_clob'],
  ['EXPLICIT', 'lld_lob', 'BLOB', 'lob_to_blob'],
  ['EXPLICIT', 'lld_lob', 'CLOB', 'lob_to_clob'],
];

/** An overload for lld_lob that hands its work to the built-in function, so that the two cannot differ. */
function overload(name: string, returns: string, params: Readonly<Record<string, string>> = {}): string {
  const declared = Object.entries(params).map(([param, type]) => `, ${param} ${type}`);
  const call = (type: string): string => `${name}(${[`lob::${type}`, ...Object.keys(params)].join(', ')})`;
  return `CREATE FUNCTION ${name}(lob lld_lob${declared.join('')}) RETURNS ${returns};
  IF lld_lobtype(lob) = 'blob' THEN RETURN ${call('BLOB')}; END IF;
  RETURN ${call('CLOB')};
END FUNCTION;`;
}

/** The DDL that gives a database the types, casts, functions and messages. */
export const REGISTRATION_SQL = [
  `CREATE OPAQUE TYPE lld_lob (INTERNALLENGTH = ${lld_lob_t.size}, ALIGNMENT = 4);`,
  ...CASTS.flatMap(([kind, from, to, symbol]) => [
    external(`lld_${symbol}(${from})`, to, symbol, 'NOT VARIANT'),
    `CREATE ${kind} CAST (${from} AS ${to} WITH lld_${symbol});`,
  ]),
  external('lohandles(lld_lob)', 'LOLIST', 'lob_handles', 'NOT VARIANT'),
  external('lld_lobtype(lob lld_lob)', 'CHAR(4)', 'lob_type', 'NOT VARIANT'),
  overload('locopy', 'lld_lob'),
  overload('locopy', 'lld_lob', { table_name: 'LVARCHAR', column_name: 'LVARCHAR' }),
  overload('lotofile', 'LVARCHAR', { pathname: 'LVARCHAR', file_dest: 'CHAR(6)' }),
  'CREATE ROW TYPE lld_locator (lo_protocol CHAR(18), lo_pointer lld_lob, lo_location LVARCHAR);',
  external('lld_create(lob lld_locator)', 'lld_locator', 'create'),
  external('lld_copy(src lld_locator, dest lld_locator)', 'lld_locator', 'copy'),
  external('lld_delete(lob lld_locator)', 'BOOLEAN', 'delete'),
  external('lld_fromclient(src LVARCHAR, dest lld_locator)', 'lld_locator', 'from_client'),
  external('lld_toclient(src lld_locator, dest LVARCHAR)', 'BOOLEAN', 'to_client'),
  ...[...MESSAGES.values()].map(
    ([sqlstate, text]) => `INSERT INTO syserrors VALUES ('${sqlstate}', 'en_us.8859-1', 0, 1, '${text}');`,
  ),
].join('\n');
