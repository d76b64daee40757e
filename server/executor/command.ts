import { MemoryPool } from '../memory/memory-pool';

interface Participant {
  end(): void;
}

/** One run of a statement or of a subquery: the life of its MI_FPARAMs and of PER_COMMAND memory. */
export class Command {
  private readonly participants: Participant[] = [];
  private pool: MemoryPool | undefined;

  get memory(): MemoryPool {
    return (this.pool ??= new MemoryPool('PER_COMMAND'));
  }

  enlist(participant: Participant): void {
    this.participants.push(participant);
  }

  /** Ends every participant, even if one fails. The command can then run again. */
  end(): void {
    let failure: { error: unknown } | undefined;
    while (this.participants.length > 0) {
      try {
        this.participants.pop()?.end();
      } catch (error) {
        failure ??= { error };
      }
    }
    this.pool?.end('when its command ended');
    if (failure) throw failure.error;
  }
}
