'use strict';
var path = require('path'),
    util = require('util'),
    extend = require('util')._extend;

exports.describe = function (value, options) {
  var settings = extend({ depth: 1 }, options);
  if (util.isNullOrUndefined(value)) return 'nothing';
  if (!util.isString(value) && !util.isArray(value)) {
    return util.isDate(value) ? value.toISOString() : util.inspect(value, settings);
  }
  util.puts('describing ' + path.basename(String(value)));
  return [].concat(value).filter(util.isNumber);
};
