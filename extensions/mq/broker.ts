import { bladeState } from 'datablade-sdk';
import BTree from 'sorted-btree';
import diffAgainst from 'sorted-btree/extended/diffAgainst';

export interface Message {
  /** Messages are numbered as they are put. */
  readonly id: number;
  /** That of its queue. */
  readonly address: string;
  /** Text, or with `binary` a character for each byte. */
  readonly data: string;
  readonly binary: boolean;
  readonly correlId: string | null;
  readonly topic: string | null;
  readonly format: string;
  readonly priority: number;
}

export type Draft = Omit<Message, 'id' | 'address'>;

type Place = Pick<Message, 'address' | 'priority' | 'id'>;

/** The messages of any number of queues, each queue's in the order of delivery. A changed copy is cheap. */
export type Queues = BTree<Place, Message>;

export interface Subscription {
  /** The address of the stream that publications come on. */
  readonly stream: string;
  readonly topic: string;
  /** The address of the queue that they go to. */
  readonly receiver: string;
}

/** All of a server's queue managers. Each function here gives the next state, and changes nothing. */
export interface Broker {
  readonly lastId: number;
  readonly queues: Queues;
  readonly subscriptions: readonly Subscription[];
}

type StoredBroker = Omit<Broker, 'queues'> & { readonly messages: readonly Message[] };

/** The step from one broker to another. */
interface BrokerChange extends Pick<Broker, 'lastId'>, Partial<Pick<Broker, 'subscriptions'>> {
  readonly taken: Place[];
  readonly put: Message[];
}

export function deliveryOrder(a: Place, b: Place): number {
  if (a.address !== b.address) return a.address < b.address ? -1 : 1;
  return b.priority - a.priority || a.id - b.id;
}

export function queuesOf(messages: readonly Message[]): Queues {
  return new BTree<Place, Message>(
    messages.map((message) => [message, message]),
    deliveryOrder,
  );
}

/** The trees share all but what has changed, and the comparison passes over what they share. */
function changeBetween(before: Broker, after: Broker): BrokerChange | undefined {
  const subscriptions = after.subscriptions === before.subscriptions ? undefined : after.subscriptions;
  const change: BrokerChange = { lastId: after.lastId, subscriptions, taken: [], put: [] };
  diffAgainst(
    before.queues,
    after.queues,
    ({ address, priority, id }) => void change.taken.push({ address, priority, id }),
    (_, message) => void change.put.push(message),
    (_, __, message) => void change.put.push(message),
  );
  const isSame =
    !subscriptions && after.lastId === before.lastId && change.taken.length + change.put.length === 0;
  return isSame ? undefined : change;
}

function withChange(before: Broker, json: unknown): Broker {
  const { lastId, subscriptions = before.subscriptions, taken, put } = json as BrokerChange;
  const queues = before.queues.clone();
  for (const place of taken) queues.delete(place);
  for (const message of put) queues.set(message, message);
  return { lastId, subscriptions, queues };
}

export const broker = bladeState<Broker>('mq.broker', {
  per: 'server',
  initial: { lastId: 0, queues: queuesOf([]), subscriptions: [] },
  stored: {
    toJSON: ({ queues, ...rest }): StoredBroker => ({ ...rest, messages: queues.valuesArray() }),
    fromJSON: (json) => {
      const { messages, ...rest } = json as StoredBroker;
      return { ...rest, queues: queuesOf(messages) };
    },
    changes: { between: changeBetween, apply: withChange },
  },
});

/** The default queue manager's name is empty. No name in MQ has a colon. */
export function addressOf(manager: string, queue: string): string {
  return `${manager.trim()}:${queue.trim()}`;
}

export function* messagesAt(queues: Queues, address: string): Generator<Message, void> {
  for (const message of queues.values({ address, priority: Infinity, id: 0 })) {
    if (message.address !== address) return;
    yield message;
  }
}

export function withMessage(state: Broker, message: Message): Broker {
  return { ...state, queues: state.queues.with(message, message) };
}

export function withDraft(state: Broker, address: string, draft: Draft): Broker {
  const id = state.lastId + 1;
  return withMessage({ ...state, lastId: id }, { ...draft, id, address });
}

export function withoutMessage(state: Broker, message: Message): Broker {
  return { ...state, queues: state.queues.without(message) };
}

export function topicsIn(list: string | null): string[] {
  return (list ?? '').split(':').filter((topic) => topic !== '');
}

/** A receiver gets one copy, however many of the topics it has subscribed to. */
export function withPublication(state: Broker, stream: string, draft: Draft): Broker {
  const topics = topicsIn(draft.topic);
  const interested = state.subscriptions.filter(
    (each) => each.stream === stream && topics.includes(each.topic),
  );
  return [...new Set(interested.map(({ receiver }) => receiver))].reduce(
    (next, receiver) => withDraft(next, receiver, draft),
    state,
  );
}

/** As the `msgid` column has it. */
export function messageId({ id }: Message): string {
  return String(id).padStart(12, '0');
}
