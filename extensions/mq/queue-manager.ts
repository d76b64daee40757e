import { types } from 'node:util';
import type { Server } from 'datablade-sdk';
import { addressOf, broker, messageId, messagesAt, withDraft, withoutMessage, type Message } from './broker';

/**
 * A message on a queue.
 *
 * @group MQ
 */
export interface QueueMessage {
  /** As the `msgid` column of a virtual table has it. */
  readonly id: string;
  /** Bytes if it was put as bytes or as a BLOB, and otherwise text. */
  readonly data: string | Uint8Array;
  /** Its correlation id, if it has one. */
  readonly correlId: string | null;
  /** The topics that it was published on, separated by colons. */
  readonly topic: string | null;
}

/**
 * The other end of a server's queues. It is in no transaction, and sees only what has been committed.
 *
 * @group MQ
 */
export interface QueueManager {
  /** Adds a message to a queue, such as `IDS.DEFAULT.QUEUE`. */
  put(queue: string, data: string | Uint8Array, options?: { readonly correlId?: string }): void;
  /** A queue's messages in the order of delivery, but for those that an open transaction has received. */
  browse(queue: string): QueueMessage[];
  /** Removes the first of those and gives it, or `null` if there is none. */
  get(queue: string): QueueMessage | null;
}

const MAX_CORREL_ID = 24;

function presented(message: Message): QueueMessage {
  const { data, binary, correlId, topic } = message;
  return {
    id: messageId(message),
    data: binary ? new Uint8Array(Buffer.from(data, 'latin1')) : data,
    correlId,
    topic,
  };
}

export function openQueueManager(server: Server, name: string): QueueManager {
  const state = broker.of(server);
  const address = (queue: string): string => {
    if (typeof name === 'string' && typeof queue === 'string' && queue.trim() !== '')
      return addressOf(name, queue);
    throw new TypeError('A queue and its manager go by their names, as mqiservice has them.');
  };
  const messages = (queue: string): Iterable<Message> => messagesAt(state.get().queues, address(queue));
  return {
    put(queue, given, { correlId = '', ...others } = {}) {
      const unknown = Object.keys(others).at(0);
      if (unknown !== undefined)
        throw new TypeError(`put has no option named ${unknown}. It takes correlId.`);
      const binary = types.isUint8Array(given);
      if (!binary && typeof given !== 'string')
        throw new TypeError('A message has to be a string or a Uint8Array.');
      if (typeof correlId !== 'string' || Buffer.byteLength(correlId) > MAX_CORREL_ID)
        throw new TypeError(`A correlId has to be a string of at most ${MAX_CORREL_ID} bytes.`);
      const draft = {
        data: binary ? Buffer.from(given).toString('latin1') : given,
        binary,
        correlId: correlId.replace(/ +$/, '') || null,
        topic: null,
        format: binary ? '' : 'MQSTR',
        priority: 0,
      };
      state.update((now) => withDraft(now, address(queue), draft));
    },
    browse: (queue) => Array.from(messages(queue), presented),
    get(queue) {
      const [message] = messages(queue) as Iterable<Message | undefined>;
      if (!message) return null;
      state.update((now) => withoutMessage(now, message));
      return presented(message);
    },
  };
}
