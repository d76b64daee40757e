/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/test', '<rootDir>/samples'],
  testMatch: ['**/*.test.ts'],
  testTimeout: 60_000,
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
  moduleNameMapper: {
    '^datablade-sdk$': '<rootDir>/sdk/index.ts',
    '^datablade-sdk/(\\w+)$': '<rootDir>/$1/index.ts',
  },
};
