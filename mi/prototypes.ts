export interface Declaration {
  readonly name: string;
  /** With its marker, such as `out mi_integer *`. */
  readonly type: string;
  /** What is between an array's brackets. */
  readonly length?: string;
}

export interface Signature extends Declaration {
  readonly family: string;
  readonly params: readonly Declaration[];
  readonly variadic: boolean;
}

function declaration(text: string): Declaration {
  const spaced = text
    .replace(/\s*(\*+)\s*/g, ' $1')
    .replace(/\s+/g, ' ')
    .trim();
  const [, type = '', name = '', array = '', length = ''] = /^(.*?) ?(\w+)(\[(\w*)\])?$/.exec(spaced) ?? [];
  return array ? { name, type: `${type}[]`, length } : { name, type };
}

/** Reads a prototype that is written as those of the signature table are. */
export function parsePrototype(prototype: string, family: string): Signature {
  const [, head = '', list = ''] = /^([^()]+)\(([^()]*)\);?$/.exec(prototype.trim()) ?? [];
  const params = list.split(',').map((param) => param.trim());
  return {
    ...declaration(head),
    family,
    params: params.filter((param) => !['', 'void', '...'].includes(param)).map(declaration),
    variadic: params.at(-1) === '...',
  };
}
