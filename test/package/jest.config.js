const { createRequire } = require('node:module');
const { join } = require('node:path');
const { transform, testTimeout, maxWorkers } = require('../../jest.config');

/** The project that has the package installed. */
const installed = createRequire(join(process.env.DATABLADE_INSTALLED_IN, 'package.json'));
const ENTRIES = ['', '/mi', '/native', '/lld', '/extensions', '/testing', '/jest'];

/**
 * The tests of the C bridge again, on the installed package and the dependencies that npm chose for it.
 *
 * @type {import('jest').Config}
 */
module.exports = {
  rootDir: '../..',
  roots: ['<rootDir>/test/native'],
  testMatch: ['**/*.test.ts'],
  // These only compile.
  testPathIgnorePatterns: ['our-c.test.ts', 'headers.test.ts'],
  // This one runs the command from source.
  testNamePattern: '^(?!.*datablade build --coverage)',
  testTimeout,
  maxWorkers,
  transform,
  moduleNameMapper: Object.fromEntries(
    ENTRIES.map((entry) => [`^datablade-sdk${entry}$`, installed.resolve(`datablade-sdk${entry}`)]),
  ),
};
