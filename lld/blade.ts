import { defineBlade, type Blade } from 'datablade-sdk';
import { C_FUNCTIONS } from './c-functions';
import { REGISTRATION_SQL } from './registration';
import { SQL_ROUTINES } from './sql-routines';

/**
 * Large Object Locator, for the `blades` option of `createServer`. It gives every database the types `lld_locator`
 * and `lld_lob` and their SQL functions, and gives routines in C the functions of `lldsapi.h`.
 *
 * @group Blade
 */
export const lld: Blade = defineBlade({
  name: 'lld',
  sql: REGISTRATION_SQL,
  library: SQL_ROUTINES,
  cFunctions: C_FUNCTIONS,
});
