const { TestEnvironment } = require('jest-environment-node');

/** Lets tests reach Node's own `require`. */
module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.nativeRequire = require;
  }
};
