const OUTSIDERS = ['lld', 'extensions', 'samples'];
const LAYERS = ['server', 'mi', 'native', 'sdk', 'testing', 'jest', 'cli', ...OUTSIDERS];
const ENTRY_POINTS = '^(sdk|mi|native|testing|jest|lld)/index\\.ts$';

const mayImport = (folder, allowed) => ({
  name: `${folder}-imports`,
  severity: 'error',
  from: { path: `^${folder}/` },
  to: {
    path: `^(${LAYERS.filter((other) => other !== folder && !allowed.includes(other)).join('|')}|test)/`,
  },
});

module.exports = {
  forbidden: [
    mayImport('common', []),
    mayImport('server', []),
    mayImport('mi', ['server']),
    mayImport('native', ['server', 'mi']),
    mayImport('sdk', ['server', 'mi', 'native']),
    mayImport('testing', ['server', 'mi', 'native', 'sdk']),
    mayImport('jest', ['server', 'mi', 'native', 'sdk', 'testing']),
    mayImport('cli', LAYERS),
    {
      name: 'public-entry-points-only',
      severity: 'error',
      from: { path: `^(${OUTSIDERS.join('|')})/` },
      to: { path: '^(server|mi|native|sdk|testing|jest|cli|test)/', pathNot: ENTRY_POINTS },
    },
    {
      name: 'no-cycles',
      comment: 'Imports of types are erased, so they make no cycle at run time.',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    {
      name: 'no-unresolved',
      comment: 'The build makes c-files.json.',
      severity: 'error',
      from: {},
      to: { couldNotResolve: true, pathNot: 'c-files\\.json$' },
    },
    {
      name: 'no-development-dependencies',
      severity: 'error',
      from: { pathNot: '\\.test\\.ts$' },
      to: { dependencyTypes: ['npm-dev'] },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['require', 'node', 'default'] },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
