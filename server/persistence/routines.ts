import type { Privilege } from '../catalog/privileges';
import type { Aggregate, Cast, Parameter, Routine, UserType } from '../catalog/routines';
import {
  flag,
  float,
  id,
  list,
  NOT_STORED,
  objectIn,
  oneOf,
  optional,
  shape,
  text,
  type Codec,
} from './codec';
import { damaged } from './refusal';
import { expression, source, sourceOf, statementIn, type Source } from './source';
import { sqlType, typeThat } from './types';

const parameter = shape<Parameter>({
  name: ['name', optional(text)],
  mode: ['mode', oneOf('in', 'out', 'inout')],
  type: ['type', sqlType],
  default: ['default', optional(expression)],
  specialized: NOT_STORED,
});

const result = shape<Routine['returns'][number]>({ name: ['name', optional(text)], type: ['type', sqlType] });

type Setting = Routine['modifiers']['class'];

const on = optional(flag) as Codec<Setting>;
const named = optional(text) as Codec<Setting>;
const amount = optional(float) as Codec<Setting>;

const modifiers = shape<Routine['modifiers']>({
  handlesnulls: ['handlesnulls', on],
  variant: ['variant', on],
  iterator: ['iterator', on],
  parallelizable: ['parallelizable', on],
  internal: ['internal', on],
  class: ['class', named],
  stack: ['stack', amount],
  percall_cost: ['percall_cost', amount],
  costfunc: ['costfunc', named],
  selconst: ['selconst', amount],
  selfunc: ['selfunc', named],
  negator: ['negator', named],
  commutator: ['commutator', named],
});

const language = oneOf('c', 'spl');

const external = shape<Extract<Routine['body'], { language: 'c' }>>({
  language: ['language', oneOf('c')],
  externalName: ['externalName', text],
});

/** Only the body is taken from the statement. The types in its heading may have come to mean something else. */
const spl = shape<{ language: 'spl'; written: Source }>({
  language: ['language', oneOf('spl')],
  written: ['source', source],
});

const body: Codec<Routine['body']> = {
  encode(each, output) {
    if (each.language === 'builtin') throw new Error("A built-in routine is in no database's catalog.");
    if (each.language === 'c') return external.encode(each, output);
    return spl.encode({ language: 'spl', written: sourceOf(each) }, output);
  },
  decode(json, input) {
    if (language.decode(objectIn(json).language, input) === 'c') return external.decode(json, input);
    const node = statementIn(spl.decode(json, input).written, 'create-routine');
    if (node.body.language !== 'spl') throw damaged('the source of an SPL routine is not SPL');
    return { ...node.body, referencing: node.referencing, formats: node.formats };
  },
};

export const routine = shape<Routine>({
  kind: ['kind', oneOf('function', 'procedure')],
  id: ['id', id],
  name: ['name', text],
  owner: ['owner', text],
  specific: ['specific', optional(text)],
  dba: ['dba', flag],
  params: ['params', list(parameter)],
  returns: ['returns', list(result)],
  modifiers: ['modifiers', modifiers],
  body: ['body', body],
});

export const userType = shape<UserType>({
  id: ['id', id],
  owner: ['owner', text],
  type: ['type', typeThat('a named type', (type) => 'name' in type)],
});

export const cast = shape<Cast>({
  owner: ['owner', text],
  from: ['from', sqlType],
  to: ['to', sqlType],
  implicit: ['implicit', flag],
  function: ['function', optional(text)],
});

export const aggregate = shape<Aggregate>({
  id: ['id', id],
  name: ['name', text],
  owner: ['owner', text],
  init: ['init', optional(text)],
  iter: ['iter', text],
  combine: ['combine', text],
  final: ['final', optional(text)],
  handlesNulls: ['handlesNulls', flag],
});

export const privilege = shape<Privilege>({
  name: ['name', text],
  grantee: ['grantee', text],
  grantor: ['grantor', text],
  columns: ['columns', optional(list(text))],
  grantable: ['grantable', flag],
});
