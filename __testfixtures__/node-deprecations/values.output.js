'use strict';
var path = require('path'),
    util = require('util');

exports.describe = function (value, options) {
  var settings = Object.assign({ depth: 1 }, options);
  if (value == null) return 'nothing';
  if (typeof value !== 'string' && !Array.isArray(value)) {
    return util.types.isDate(value) ? value.toISOString() : util.inspect(value, settings);
  }
  console.log('describing ' + path.basename(String(value)));
  return [].concat(value).filter((value) => typeof value === 'number');
};
