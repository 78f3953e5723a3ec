module.exports = globalThis.nativeRequire('windows-1252');
