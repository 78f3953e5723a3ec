// V8's flags hold for the whole process. Once one is set, Node's own modules are slower to load, so
// they are set late.

function setFlag(flag: string): void {
  process.getBuiltinModule('node:v8').setFlagsFromString(flag);
}

/**
 * Node 20 has no cheap optimising tier, and optimises a parser's huge functions again and again
 * before their types settle, which takes 40% of a short run. `budget` is how much bytecode a
 * function runs before V8 considers optimising it.
 */
export function optimiseLater(budget: number): void {
  const isNode20 = process.versions.v8.startsWith('11.');
  if (isNode20) {
    setFlag(`--interrupt-budget=${budget}`);
  }
}

export function tuneForRecast(): void {
  optimiseLater(600_000);
  // By default, the heap may grow fourfold before the trees of finished files are collected.
  setFlag('--heap-growing-percent=150');
  // Every core has a worker already, so helper threads only get in their way.
  setFlag('--no-parallel-scavenge');
}
