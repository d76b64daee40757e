import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { programFile } from '../package-root';
import type { Terminal } from '../terminal';
import { ANSWERED, INTERRUPTED, type EditorLink, type Request } from './editor-link';
import { History } from './history';
import type { Entry, LineSource } from './line-source';

/**
 * Line editing on the process's terminal. Statements are synchronous, so no handler on this thread could run during
 * one. The keyboard is therefore read by a thread of its own, which can see Ctrl-C at any time.
 */
export class LineEditor implements LineSource {
  private readonly history: History;
  private readonly channel = new MessageChannel();
  private readonly flags = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));

  constructor(terminal: Terminal) {
    this.history = new History(terminal);
    const link: EditorLink = { port: this.channel.port2, flags: this.flags };
    // A worker would report a missing file by an event, which a waiting thread never hears.
    const thread = require.resolve(programFile('prompt'));
    new Worker(thread, { workerData: link, transferList: [link.port] }).unref();
  }

  readonly interrupted = (): boolean => Atomics.load(this.flags, INTERRUPTED) !== 0;

  read(prompt: string): Entry {
    return this.ask({ prompt, history: this.history.entries });
  }

  remember(text: string): void {
    this.history.add(text);
  }

  close(): void {
    this.ask('close');
    this.channel.port1.close();
  }

  private ask(request: Request): Entry {
    Atomics.store(this.flags, ANSWERED, 0);
    this.channel.port1.postMessage(request);
    Atomics.wait(this.flags, ANSWERED, 0);
    return receiveMessageOnPort(this.channel.port1)?.message as Entry;
  }
}
