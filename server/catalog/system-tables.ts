import type { Database } from './database';
import type { Table } from './relations';

const SYSDUAL: Table = {
  kind: 'table',
  id: 99,
  name: 'sysdual',
  owner: 'informix',
  columns: [{ id: 1, name: 'dummy', type: { kind: 'char', length: 1 } }],
  constraints: [],
  indexes: [],
  triggers: [],
  logged: true,
  system: true,
  derive: () => [['X']],
};

/** The catalog tables that a database has. */
export function systemTables(database: Database): readonly Table[] {
  return database.name === 'sysmaster' ? [SYSDUAL] : [];
}
