module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testEnvironment: '<rootDir>/test/support/jest/environment.js',
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  // oxc's loader is an ES module, which Node can require and jest's own loader cannot.
  moduleNameMapper: { '^#oxc-raw-transfer$': '<rootDir>/test/support/jest/oxc-parser.js' },
  maxWorkers: '100%',
  testTimeout: 60_000,
};
