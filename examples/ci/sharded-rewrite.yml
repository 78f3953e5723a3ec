# Splits one migration over four machines, and joins their patches into one.
# Copy it to .github/workflows/ in a repository that has syngmod among its devDependencies.
name: Sharded rewrite
on: workflow_dispatch

permissions:
  contents: read

jobs:
  preview:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - run: npx syngmod run rules.syng src --shard ${{ matrix.shard }}/4 > shard-${{ matrix.shard }}.patch
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: shard-${{ matrix.shard }}.patch

  join:
    needs: preview
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          merge-multiple: true
      - run: cat shard-*.patch > all.patch
      - run: git apply --allow-empty --stat --apply all.patch
      - uses: actions/upload-artifact@v4
        with:
          name: migration
          path: all.patch
