import type { Specification } from '../../server/large-objects/characteristics';
import { Handle, live } from '../core/handle';

/**
 * Says how to store a smart large object. What it leaves unset is inherited from the sbspace.
 *
 * @group Large objects
 */
export class MI_LO_SPEC extends Handle {
  /** @internal */
  static readonly advice = 'To keep one between calls, make it under mi_switch_mem_duration(PER_COMMAND).';
  declare private readonly largeObjectSpec: never;
  /** @internal */
  specification: Specification = {};
}

/** What a creation function was told, where NULL tells it nothing. */
export function specificationOf(spec: MI_LO_SPEC | null | undefined): Specification {
  return spec === null || spec === undefined ? {} : live(spec, MI_LO_SPEC).specification;
}
