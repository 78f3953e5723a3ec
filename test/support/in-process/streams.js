// Stands in for standard input, output and error, which the command uses by their descriptors.
const fs = require('node:fs');
const { Readable } = require('node:stream');

const { readSync, writeSync } = fs;
const [STDIN, STDOUT, STDERR] = [0, 1, 2];

function feed(input) {
  let position = 0;
  fs.readSync = (descriptor, buffer, ...rest) => {
    if (descriptor !== STDIN) {
      return readSync(descriptor, buffer, ...rest);
    }
    const count = input.copy(buffer, 0, position);
    position += count;
    return count;
  };
  // The REPL reads the stream instead.
  Object.defineProperty(process, 'stdin', { value: Readable.from(input), configurable: true });
}

/** Gives a function that ends the capture, and returns what was written. */
function captureStreams(input) {
  feed(input);
  const written = { [STDOUT]: [], [STDERR]: [] };
  fs.writeSync = (descriptor, bytes, ...rest) => {
    if (!(descriptor in written)) {
      return writeSync(descriptor, bytes, ...rest);
    }
    const [offset = 0] = rest;
    const chunk = Buffer.from(bytes).subarray(offset);
    written[descriptor].push(chunk);
    return chunk.length;
  };
  return () => {
    Object.assign(fs, { readSync, writeSync });
    return { stdout: Buffer.concat(written[STDOUT]), stderr: Buffer.concat(written[STDERR]) };
  };
}

module.exports = { captureStreams };
