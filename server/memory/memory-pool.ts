import type { Resource } from './resource';

/**
 * The name of a memory duration.
 *
 * @group Unit tests
 */
export type Duration =
  | 'PER_ROUTINE'
  | 'PER_COMMAND'
  | 'PER_STMT_EXEC'
  | 'PER_STMT_PREP'
  | 'PER_TRANSACTION'
  | 'PER_SESSION'
  | 'PER_SYSTEM';

/** The memory and handles that end together. A pool can be filled again after it has ended. */
export class MemoryPool {
  private readonly resources: Resource[] = [];

  constructor(readonly duration: Duration) {}

  values(): readonly Resource[] {
    return this.resources;
  }

  add(resource: Resource): void {
    resource.position = this.resources.push(resource) - 1;
  }

  remove(resource: Resource): void {
    const last = this.resources.pop();
    if (last === undefined || last === resource) return;
    this.resources[resource.position] = last;
    last.position = resource.position;
  }

  /**
   * Releases everything, even if releasing one thing fails.
   *
   * @param when - Completes "expired ...", in the fault that a later use gets.
   * @param isSpared - Picks those that stay.
   */
  end(when: string, isSpared?: (resource: Resource) => boolean): void {
    if (this.resources.length === 0) return;
    let spared: Resource[] | undefined;
    let failure: { error: unknown } | undefined;
    for (let resource = this.resources.pop(); resource !== undefined; resource = this.resources.pop()) {
      try {
        if (isSpared?.(resource)) (spared ??= []).push(resource);
        else resource.expire(when);
      } catch (error) {
        failure ??= { error };
      }
    }
    if (spared) for (const resource of spared.reverse()) this.add(resource);
    if (failure) throw failure.error;
  }
}
