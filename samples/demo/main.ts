import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createServer, Decimal, RoutineFault, type Session } from 'datablade-sdk';
import { compileBlade, CompileError } from 'datablade-sdk/native';
import { pricing } from '../scalar/pricing';
import * as port from './line-number';

const samples = join(dirname(require.resolve('datablade-sdk/package.json')), 'samples');

/** A Decimal drops the zeros at its end, and every one here is money. */
function textOf(value: string | number | Decimal): string {
  return Decimal.isDecimal(value) ? value.toFixed(2) : String(value);
}

function show(db: Session, sql: string): void {
  console.log(`   ${sql}\n`);
  for (const row of db.rows<(string | number | Decimal)[]>(sql))
    console.log(
      `     ${row
        .map((value) => textOf(value).padEnd(20))
        .join('')
        .trimEnd()}`,
    );
}

function compileDemo(): string | CompileError {
  try {
    return compileBlade({ sources: [join(samples, 'demo', 'demo.c')] });
  } catch (error) {
    if (error instanceof CompileError && error.reason === 'no-compiler') return error;
    throw error;
  }
}

const compiled = compileDemo();
const server = createServer({
  blades: [pricing],
  libraries: { 'demo.bld': compiled instanceof CompileError ? port : compiled },
});
const db = server.connect('shop');
db.exec(readFileSync(join(samples, 'shop.sql'), 'utf8'));
db.exec(`
  CREATE FUNCTION initials(LVARCHAR) RETURNS LVARCHAR EXTERNAL NAME 'demo.bld(initials)' LANGUAGE C;
  CREATE FUNCTION line_number() RETURNS INTEGER EXTERNAL NAME 'demo.bld(line_number)' LANGUAGE C;
`);

console.log('1. A TypeScript routine, called from SQL\n');
show(
  db,
  'SELECT name, SUM(with_tax(total, 21)) FROM customers c JOIN orders ON customer = c.id GROUP BY 1 ORDER BY 1',
);

console.log('\n2. A C routine, compiled and called from SQL\n');
if (compiled instanceof CompileError) console.log(compiled.message.replace(/^/gm, '   '));
else show(db, 'SELECT name, initials(name) FROM customers ORDER BY 1');

console.log('\n3. A memory bug, caught\n');
try {
  show(db, 'SELECT line_number(), name FROM customers');
} catch (error) {
  if (!(error instanceof RoutineFault)) throw error;
  console.log(String(error).replace(/^/gm, '     '));
}
server.close();
