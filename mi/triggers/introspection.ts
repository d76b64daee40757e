import type { Execution, Firing } from '../../server/statements/execution';
import type { Row } from '../../server/values/value';
import { apiCall } from '../core/api-call';
import { integerArgument } from '../core/arguments';
import { MI_ERROR } from '../core/constants';
import { currentPool, requireRoutine } from '../core/context';
import { MI_ROW } from '../rows/row';
import {
  MI_TRIGGER_AFTER_EVENT,
  MI_TRIGGER_BEFORE_EVENT,
  MI_TRIGGER_CURRENTTABLE,
  MI_TRIGGER_DBASENAME,
  MI_TRIGGER_DELETE_EVENT,
  MI_TRIGGER_FOREACH_EVENT,
  MI_TRIGGER_FULLNAME,
  MI_TRIGGER_INSERT_EVENT,
  MI_TRIGGER_NOT_IN_EVENT,
  MI_TRIGGER_OWNERNAME,
  MI_TRIGGER_SERVERNAME,
  MI_TRIGGER_TABLENAME,
  MI_TRIGGER_TOPTABLE,
  MI_TRIGGER_UPDATE_EVENT,
} from './constants';

const EVENTS = {
  insert: MI_TRIGGER_INSERT_EVENT,
  update: MI_TRIGGER_UPDATE_EVENT,
  delete: MI_TRIGGER_DELETE_EVENT,
} as const;

const TIMINGS = {
  before: MI_TRIGGER_BEFORE_EVENT,
  'each-row': MI_TRIGGER_FOREACH_EVENT,
  after: MI_TRIGGER_AFTER_EVENT,
} as const;

/** The triggers whose actions have led to the running routine, innermost first. */
function firings(): Firing[] {
  const found: Firing[] = [];
  for (let at: Execution | undefined = requireRoutine().execution; at; at = at.parent) {
    if (at.firing) found.push(at.firing);
  }
  return found;
}

function triggerRow(which: 'old' | 'new'): MI_ROW | null {
  const firing = firings().at(0);
  const values = firing?.rows?.[which].value as Row | null | undefined;
  if (!firing || !values) return null;
  return MI_ROW.ofTable(firing.table.relation, values, requireRoutine().execution.connection, currentPool());
}

/**
 * What fired the innermost running trigger, and which of its actions this is.
 *
 * @returns The `MI_TRIGGER_..._EVENT` bits of the statement and of the timing, or `MI_TRIGGER_NOT_IN_EVENT`.
 * @group Triggers
 */
export function mi_trigger_event(): number {
  return apiCall('mi_trigger_event', MI_ERROR, () => {
    const firing = firings().at(0);
    return firing ? EVENTS[firing.event] | TIMINGS[firing.timing] : MI_TRIGGER_NOT_IN_EVENT;
  });
}

/**
 * How many triggers are running, one inside another: 0 outside any.
 *
 * @group Triggers
 */
export function mi_trigger_level(): number {
  return apiCall('mi_trigger_level', MI_ERROR, () => firings().length);
}

/**
 * The innermost running trigger, as `owner.name`.
 *
 * @returns The name, or `null` outside a trigger.
 * @group Triggers
 */
export function mi_trigger_name(): string | null {
  return apiCall('mi_trigger_name', null, () => {
    const trigger = firings().at(0)?.trigger;
    return trigger ? `${trigger.owner}.${trigger.name}` : null;
  });
}

/**
 * The triggering table, with those parts of `database@server:owner.table` that the flags ask for. If they ask for
 * none, it is the table's own name.
 *
 * @param flags - `MI_TRIGGER_..NAME` bits, with `MI_TRIGGER_TOPTABLE` for the outermost trigger's table.
 * @returns The name, or `null` outside a trigger.
 * @group Triggers
 */
export function mi_trigger_tabname(flags: number): string | null {
  return apiCall('mi_trigger_tabname', null, () => {
    const running = firings();
    integerArgument(flags, 'flags', 0, MI_TRIGGER_CURRENTTABLE | MI_TRIGGER_TOPTABLE | MI_TRIGGER_FULLNAME);
    const table = running.at(flags & MI_TRIGGER_TOPTABLE ? -1 : 0)?.table;
    if (!table) return null;
    const wanted = flags & MI_TRIGGER_FULLNAME || MI_TRIGGER_TABLENAME;
    const part = (flag: number, name: string): string => (wanted & flag ? name : '');
    const join = (separator: string, ...parts: string[]): string => parts.filter(Boolean).join(separator);
    const server = requireRoutine().execution.connection.engine.options.name;
    return join(
      ':',
      join('@', part(MI_TRIGGER_DBASENAME, table.database.name), part(MI_TRIGGER_SERVERNAME, server)),
      join(
        '.',
        part(MI_TRIGGER_OWNERNAME, table.relation.owner),
        part(MI_TRIGGER_TABLENAME, table.relation.name),
      ),
    );
  });
}

/**
 * In a FOR EACH ROW action, the whole row as an INSERT or UPDATE leaves it, in binary form.
 *
 * @returns The row, or `null` anywhere else.
 * @group Triggers
 */
export function mi_trigger_get_new_row(): MI_ROW | null {
  return apiCall('mi_trigger_get_new_row', null, () => triggerRow('new'));
}

/**
 * In a FOR EACH ROW action, the whole row as it was before an UPDATE or DELETE, in binary form.
 *
 * @returns The row, or `null` anywhere else.
 * @group Triggers
 */
export function mi_trigger_get_old_row(): MI_ROW | null {
  return apiCall('mi_trigger_get_old_row', null, () => triggerRow('old'));
}
