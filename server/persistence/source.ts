import type { Defined } from '../catalog/relations';
import type { Expression } from '../syntax/ast/expressions';
import type { SourceText } from '../syntax/ast/names';
import type { Statement } from '../syntax/ast/statements';
import { parseExpressionAgain, parseStatementAgain } from '../syntax/parse';
import { dateFormat, moneyFormat, type DateFormat, type Formats, type MoneyFormat } from '../values/locale';
import { flag, oneOf, shape, text, via, type Codec, type Json, type OfKind } from './codec';
import { damaged } from './refusal';
import { date } from './values';

export type Source = Omit<SourceText, 'start'> & { readonly formats: Formats };

const storedFormats = shape<Formats>({
  date: ['DBDATE', via(text, ({ setting }: DateFormat) => setting, dateFormat)],
  century: ['DBCENTURY', oneOf('R', 'P', 'F', 'C')],
  money: ['DBMONEY', via(text, ({ front, point, back }: MoneyFormat) => front + point + back, moneyFormat)],
  centuryDay: ['day', date],
});

/** Format 1 did not record them. */
const formats: Codec<Formats> = {
  encode: storedFormats.encode,
  decode: (json, input) => (json === undefined ? input.assumeFormats() : storedFormats.decode(json, input)),
};

/** SQL as it was written. A store holds no syntax tree, so the parser's trees are free to change. */
export const source = shape<Source>({
  text: ['sql', text],
  allowNewline: ['allowNewline', flag],
  delimitedIdentifiers: ['delimident', flag],
  inRoutine: ['inRoutine', flag],
  formats: ['formats', formats],
});

export function sourceOf({ written, formats }: Defined<unknown>): Source {
  return { ...written, formats };
}

export const expression = via<Defined<Expression>, Source, Json | undefined>(
  source,
  sourceOf,
  ({ formats, ...written }) => ({
    ...parseExpressionAgain(written),
    formats,
  }),
);

export function statementIn<Kind extends Statement['kind']>(
  { formats, ...written }: Source,
  kind: Kind,
): OfKind<Statement, Kind> & Pick<Source, 'formats'> {
  const node = parseStatementAgain(written);
  if (node.kind !== kind) throw damaged(`expected a statement of kind ${kind}, and found ${node.kind}`);
  return { ...(node as OfKind<Statement, Kind>), formats };
}
