module.exports = globalThis.nativeRequire('oxc-parser/src-js/raw-transfer/common.js');
