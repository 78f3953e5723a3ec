const transform = require('./keys.cjs');

module.exports = (file, api) => transform(file, api);
module.exports.query = '(call (mem keys Object))';
