import { apiC, apiTs } from './api-targets';
import { btsSearch, etxSearch, json } from './document-targets';
import { dbload, unl } from './file-targets';
import { literals, spl, sql, tests } from './sql-targets';
import type { Target } from './trial';
import { varying } from './varying-target';

/** Each target, with how many cases the suite and `npm run fuzz` give it. */
export const TARGETS: Readonly<Record<string, { run: Target; short: number; long: number }>> = {
  sql: { run: sql, short: 15, long: 3000 },
  spl: { run: spl, short: 10, long: 1500 },
  // Its cases change with every new test, which must not be able to fail the suite from afar.
  tests: { run: tests, short: 0, long: 4000 },
  literals: { run: literals, short: 5, long: 1500 },
  unl: { run: unl, short: 10, long: 1500 },
  dbload: { run: dbload, short: 10, long: 1000 },
  json: { run: json, short: 5, long: 1500 },
  bts: { run: btsSearch, short: 3, long: 600 },
  etx: { run: etxSearch, short: 3, long: 600 },
  'api-ts': { run: apiTs, short: 20, long: 4000 },
  'api-c': { run: apiC, short: 8, long: 1500 },
  'varying-c': { run: varying, short: 5, long: 500 },
};
