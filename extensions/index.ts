/**
 * The extensions that come with Informix, as blades for the `blades` option of `createServer`. Each is loaded only
 * when a server is given it.
 *
 * @module datablade-sdk/extensions
 */
import { lazyBlade, type Blade, type Server } from 'datablade-sdk';
import type { QueueManager } from './mq/queue-manager';

export type { QueueManager, QueueMessage } from './mq/queue-manager';

/**
 * The `node` type, which places a row in a hierarchy, and its functions. In JavaScript a node is its text.
 *
 * @group Blades
 */
export const node: Blade = lazyBlade(
  'node',
  () => (require('../extensions/node/blade') as typeof import('../extensions/node/blade')).blade,
);

/**
 * The types `binaryvar` and `binary18`, and their bit functions. In JavaScript a value is its hexadecimal text.
 *
 * @group Blades
 */
export const binary: Blade = lazyBlade(
  'binary',
  () => (require('../extensions/binary/blade') as typeof import('../extensions/binary/blade')).blade,
);

/**
 * The SQL packages DBMS_ALERT, DBMS_LOB, DBMS_OUTPUT, DBMS_RANDOM and UTL_FILE.
 *
 * @group Blades
 */
export const packages: Blade = lazyBlade(
  'packages',
  () => (require('../extensions/packages/blade') as typeof import('../extensions/packages/blade')).blade,
);

/**
 * MQ messaging: its tables, functions and virtual tables, on queues that live in the server. No real broker is reached.
 *
 * @group Blades
 */
export const mq: Blade = lazyBlade(
  'mq',
  () => (require('../extensions/mq/blade') as typeof import('../extensions/mq/blade')).blade,
);

/**
 * One of the queue managers that {@link mq} uses, on which a test can put messages and look at them.
 *
 * @param name - As in `mqiservice.queuemanager`, where the default one has no name.
 * @group MQ
 */
export function queueManager(server: Server, name = ''): QueueManager {
  return (
    require('../extensions/mq/queue-manager') as typeof import('../extensions/mq/queue-manager')
  ).openQueueManager(server, name);
}

/**
 * Basic Text Search: the `bts` access method, and `bts_contains` for text, XML, JSON and BSON.
 *
 * @group Blades
 */
export const bts: Blade = lazyBlade(
  'bts',
  () => (require('../extensions/bts/blade') as typeof import('../extensions/bts/blade')).blade,
);

/**
 * Excalibur Text Search: the `etx` access method, `etx_contains`, and highlighting.
 *
 * @group Blades
 */
export const etx: Blade = lazyBlade(
  'etx',
  () => (require('../extensions/etx/blade') as typeof import('../extensions/etx/blade')).blade,
);
