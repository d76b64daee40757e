import { types } from 'node:util';
import { describeValue } from '../describe-value';

const MUTATORS = ['add', 'clear', 'delete', 'set'];

/** The class cannot tell, because Jest gives each test file its own `Object`. */
function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether JSON gives a value back as it was, leaving aside its parts. */
function survivesJson(value: unknown): boolean {
  if (typeof value === 'object') return value === null || isPlain(value);
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/**
 * Makes what every value of one state goes through. Snapshots and servers share those values, so their arrays, plain
 * objects, Maps and Sets are made read-only. Instances of other classes are left as they are.
 *
 * @param what - What messages call the state.
 * @param isJson - Whether the value is stored as it is, so that JSON has to be able to hold it.
 */
export function valueGuard(what: string, isJson: boolean): <T>(value: T) => T {
  const accepted = new WeakSet<object>();
  const refuseChange = (): never => {
    throw new TypeError(
      `${what} cannot be changed in place. Give update() a function that returns a new value.`,
    );
  };

  function lock(part: object): void {
    if (!isPlain(part) && Object.isExtensible(part))
      for (const name of MUTATORS)
        if (name in part) Object.defineProperty(part, name, { value: refuseChange });
    accepted.add(Object.freeze(part));
  }

  return (value) => {
    const found = new Set<object>();
    const visit = (part: unknown): void => {
      if (isJson && !survivesJson(part))
        throw new TypeError(
          `${what} is stored as JSON, which cannot hold ${describeValue(part)}. Give it stored: { toJSON, fromJSON }.`,
        );
      if (typeof part !== 'object' || part === null || accepted.has(part)) return;
      if (isPlain(part) || types.isMap(part) || types.isSet(part)) found.add(part);
    };
    if (value !== undefined) visit(value);
    // The loop also meets what it adds, so a long chain needs no deep stack.
    for (const part of found) {
      if (Array.isArray(part) || types.isSet(part) || types.isMap(part))
        for (const each of part.values()) visit(each);
      else for (const each of Object.values(part)) if (each !== undefined) visit(each);
    }
    found.forEach(lock);
    return value;
  };
}
