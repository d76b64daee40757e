import { join } from 'node:path';
import ts from 'typescript';
import { createProgram } from '../../cli/program';
import type { Terminal } from '../../cli/terminal';
import manifest from '../../package.json';

const ROOT = join(__dirname, '../..');

/** The folder of each entry point. */
export const ENTRY_POINTS = Object.keys(manifest.exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => path.slice('./'.length) || 'sdk');

const indexOf = (folder: string): string => join(ROOT, folder, 'index.ts');
const program = ts.createProgram(ENTRY_POINTS.map(indexOf), {
  module: ts.ModuleKind.Node16,
  target: ts.ScriptTarget.ESNext,
  types: [],
});
const checker = program.getTypeChecker();

function isPublic({ name, declarations = [] }: ts.Symbol): boolean {
  return (
    /^[a-z]/i.test(name) &&
    declarations.some(
      (node) =>
        !node.getSourceFile().fileName.includes('node_modules') &&
        !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
        !ts
          .getLeadingCommentRanges(node.getSourceFile().text, node.pos)
          ?.some(({ pos, end }) => node.getSourceFile().text.slice(pos, end).includes('@internal')),
    )
  );
}

/** The options, properties and methods of an interface or a class, with those that it inherits. */
function membersOf(exported: ts.Symbol): string[] {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) return [];
  const statics = symbol.flags & ts.SymbolFlags.Class ? checker.getTypeOfSymbol(symbol).getProperties() : [];
  return [...checker.getDeclaredTypeOfSymbol(symbol).getProperties(), ...statics]
    .filter(isPublic)
    .map(({ name }) => `member ${exported.name}.${name}`);
}

/** A `value` is there at run time, and a `type` only for the compiler. */
export function namesOf(folder: string): string[] {
  const values = Object.keys(jest.requireActual<object>(indexOf(folder)));
  const module = checker.getSymbolAtLocation(program.getSourceFile(indexOf(folder))!)!;
  const declared = checker.getExportsOfModule(module);
  return [
    ...values.map((name) => `value ${name}`),
    ...declared.filter(({ name }) => !values.includes(name)).map(({ name }) => `type ${name}`),
    ...declared.flatMap(membersOf),
  ].sort();
}

/** Each command, and each of its arguments and flags with the values that it is limited to. */
export function flags(): string[] {
  const root = createProgram({} as Terminal, () => undefined);
  return [root, ...root.commands]
    .flatMap((command) =>
      [
        command.registeredArguments
          .map((each) => (each.required ? `<${each.name()}>` : `[${each.name()}]`))
          .join(' '),
        ...command.options.map(({ flags, argChoices = [] }) => [flags, ...argChoices].join(' ')),
      ].map((text) => `${command.name()} ${text}`.trim()),
    )
    .sort();
}
