import { join } from 'node:path';
import ts from 'typescript';
import { results } from './fixtures/examples';

const ROOT = join(__dirname, '..', '..');
const FIXTURES = ['examples.ts', 'inference.ts'].map((name) => join(__dirname, 'fixtures', name));

test('the introductory examples run', () => {
  expect(results).toEqual([42, [{ m: 2 }, { m: 3 }], '2']);
});

test('under strict, the fixtures have exactly the errors that they expect', () => {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const program = ts.createProgram(FIXTURES, { ...options, strict: true, noEmit: true });
  const diagnostics = FIXTURES.flatMap((path) => {
    const source = program.getSourceFile(path)!;
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  });
  expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options))).toBe('');
});
