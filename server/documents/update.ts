import {
  ARRAY,
  arrayOf,
  checkedBson,
  documentOf,
  elementsOf,
  isComposite,
  NULL_CONTENT,
  OBJECT,
  type Content,
} from './bson';
import { jsonToBson, membersOf } from './json';
import { MAX_DEPTH } from './types';
import { OPERATORS, unsupportedUpdate } from './update-operators';

type Change = (old: Content | undefined) => Content | undefined;

/** The most nulls that may be put before an item that is set past the end of its array. */
const MAX_PADDING = 100_000;

function changedArray(array: Content, step: string, change: Change): Content {
  const items: Content[] = elementsOf(array.bytes);
  const position = /^(0|[1-9]\d*)$/.test(step) ? Number(step) : NaN;
  const item = change(position < items.length ? items[position] : undefined);
  if (!item && !(position < items.length)) return array;
  if (Number.isNaN(position)) throw unsupportedUpdate(`An array has positions, and no field ${step}.`);
  if (position > items.length + MAX_PADDING)
    throw unsupportedUpdate(`Position ${step} is more than ${MAX_PADDING} past the end of its array.`);
  while (items.length < position) items.push(NULL_CONTENT);
  // The items after one that is unset keep their positions.
  items[position] = item ?? NULL_CONTENT;
  return arrayOf(items);
}

/** A value with one field inside it changed. The objects on the way are made only if there is something to hold. */
function changed(old: Content | undefined, path: readonly string[], change: Change): Content | undefined {
  if (path.length === 0) return change(old);
  const [name, ...rest] = path;
  const inner: Change = (member) => changed(member, rest, change);
  if (old?.type === ARRAY) return changedArray(old, name, inner);
  const members = old?.type === OBJECT ? elementsOf(old.bytes) : [];
  const position = members.findIndex((member) => member.name === name);
  const content = inner(position < 0 ? undefined : members[position]);
  if (!content && position < 0) return old;
  if (old && !isComposite(old)) throw unsupportedUpdate(`The field ${name} would be inside a simple value.`);
  members.splice(position < 0 ? members.length : position, 1, ...(content ? [{ ...content, name }] : []));
  return { type: OBJECT, bytes: documentOf(members) };
}

function stepsOf(path: string): string[] {
  const steps = path.split('.');
  if (steps.length > MAX_DEPTH || steps.some((step) => step === '' || step.startsWith('$')))
    throw unsupportedUpdate(
      `'${path.slice(0, 60)}' is not a path of up to ${MAX_DEPTH} names and positions.`,
    );
  return steps;
}

/** Applies the operators of an update, which is JSON text, in their order. */
export function updated(bytes: Uint8Array, update: string): Uint8Array {
  const operations = membersOf(update);
  const names = `The operators are ${[...OPERATORS.keys()].join(', ')}.`;
  if (operations.length === 0) throw unsupportedUpdate(`The update is empty. ${names}`);
  let document: Content = { type: OBJECT, bytes: checkedBson(bytes) };
  for (const [i, { name, text }] of operations.entries()) {
    const operator = OPERATORS.get(name);
    if (!operator) throw unsupportedUpdate(`It has ${name}. ${names}`);
    if (operations.findIndex((each) => each.name === name) < i)
      throw unsupportedUpdate(`It has ${name} twice. Put all its fields in one.`);
    if (!text.startsWith('{')) throw unsupportedUpdate(`${name} takes an object of fields.`);
    for (const operand of elementsOf(jsonToBson(text)))
      document = changed(document, stepsOf(operand.name), (old) => operator(old, operand)) ?? document;
  }
  return checkedBson(document.bytes);
}
