/**
 * The jscodeshift runner sets this on the `file` that it gives a transform, if that is one script
 * of a page or component. It holds a name with that script's extension, for `toTransform` to read.
 */
export const SCRIPT_NAME: unique symbol = Symbol.for('syngmod.scriptName');
