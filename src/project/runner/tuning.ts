// V8's flags hold for the whole process, and once one is set, Node's own modules are slower to load. So they are set late.

function setFlag(flag: string): void {
  process.getBuiltinModule('node:v8').setFlagsFromString(flag);
}

/**
 * Node 20 has no cheap optimising tier, and optimises a parser's huge functions again and again before their types settle.
 * That took 40% of a short run. `budget` is how much bytecode a function runs between two looks at it.
 */
export function optimiseLater(budget: number): void {
  if (process.versions.v8.startsWith('11.')) {
    setFlag(`--interrupt-budget=${budget}`);
  }
}

export function tuneForRecast(): void {
  optimiseLater(600_000);
  // By default the heap may grow to four times what is in use before the trees of finished files are collected.
  setFlag('--heap-growing-percent=150');
  // Every core has a worker already, so helper threads only get in their way.
  setFlag('--no-parallel-scavenge');
}
