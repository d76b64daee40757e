const { transform, testTimeout, maxWorkers, moduleNameMapper } = require('../../jest.config');

/**
 * The tests of the C bridge again, with ffi-napi as every server's driver.
 *
 * @type {import('jest').Config}
 */
module.exports = {
  rootDir: '../..',
  roots: ['<rootDir>/test/native', '<rootDir>/samples'],
  testMatch: ['**/*.test.ts'],
  // One only compiles. The others run scripts with the default driver, in processes of their own.
  testPathIgnorePatterns: ['our-c.test.ts', 'threads.test.ts', 'leaks.test.ts'],
  // The command has no choice of driver.
  testNamePattern: '^(?!.*datablade build --coverage)',
  testTimeout,
  maxWorkers,
  transform,
  moduleNameMapper: {
    '^koffi$': '<rootDir>/test/ffi-napi/no-koffi.js',
    '^datablade-sdk$': '<rootDir>/test/ffi-napi/sdk.ts',
    ...Object.fromEntries(Object.entries(moduleNameMapper).slice(1)),
  },
};
