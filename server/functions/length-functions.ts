import { characterCount, unpaddedLength } from '../../common/characters';
import { INTEGER, LVARCHAR } from '../types/sql-type';
import type { CodeSet } from '../values/code-set';
import type { BuiltIn, BuiltIns } from './built-in';

type Measure = (text: string, codeSet: CodeSet) => number;

const allBytes: Measure = (text, codeSet) => codeSet.byteLength(text);
const unpaddedBytes: Measure = (text, codeSet) =>
  allBytes(text, codeSet) - text.length + unpaddedLength(text);

function lengthFunction(ofCharacters: Measure, ofText: Measure): BuiltIn {
  return {
    arity: [1, 1],
    bind([{ type }], { codeSet }) {
      if (type.kind === 'byte') {
        return { params: [type], returns: INTEGER, evaluate: (bytes: Uint8Array) => bytes.length };
      }
      const [param, measure] = type.kind === 'text' ? [type, ofText] : [LVARCHAR, ofCharacters];
      return { params: [param], returns: INTEGER, evaluate: (text: string) => measure(text, codeSet) };
    },
  };
}

export const LENGTH_FUNCTIONS: BuiltIns = {
  length: lengthFunction(unpaddedBytes, allBytes),
  len: lengthFunction(unpaddedBytes, allBytes),
  octet_length: lengthFunction(allBytes, allBytes),
  char_length: lengthFunction(characterCount, characterCount),
  character_length: lengthFunction(characterCount, characterCount),
};
