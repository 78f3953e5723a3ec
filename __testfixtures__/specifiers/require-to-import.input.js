const {
  a, // why
  default: b,
} = require("m");