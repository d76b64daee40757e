/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/test', '<rootDir>/samples'],
  testMatch: ['**/*.test.ts'],
  globalSetup: '<rootDir>/test/start-run.js',
  setupFilesAfterEnv: ['<rootDir>/test/api-coverage/record.ts'],
  globalTeardown: '<rootDir>/test/api-coverage/check.ts',
  testTimeout: 60_000,
  maxWorkers: '100%',
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
  moduleNameMapper: {
    '^datablade-sdk$': '<rootDir>/sdk/index.ts',
    '^datablade-sdk/(\\w+)$': '<rootDir>/$1/index.ts',
  },
};
