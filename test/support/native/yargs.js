module.exports = globalThis.nativeRequire('yargs');
