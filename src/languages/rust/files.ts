export const RUST_EXTENSIONS: readonly string[] = ['rs'];
