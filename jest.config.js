module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testEnvironment: '<rootDir>/test/support/environment.js',
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  // These are ES modules or native code, which Node can require and jest's own loader cannot.
  moduleNameMapper: {
    '^(oxc-parser(?=/src-js/raw-transfer/)).*': '<rootDir>/test/support/native/$1.js',
  },
  testTimeout: 60_000,
};
