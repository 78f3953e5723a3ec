import { wholeExcerpt } from '../../../src/languages/rust/parse/excerpt';
import { type Subtree, SubtreeReader } from '../../../src/languages/rust/parse/subtrees';
import { treeSitterBundle } from '../../../src/languages/rust/syntax/tree-sitter';

test("the tree that is read from memory is the one that tree-sitter's own nodes give", () => {
  const text = `/// Doc é𝒳\n#[derive(A)] pub struct S<'a, T: B + ?C> { a: &'a T }
    impl<T> D for S<T> { async fn g(&mut self, (a, b): E) -> u8 { ${' '.repeat(300)}
      match a { 1 | 2 if b => m!(x, "${'y'.repeat(300)}"), P { x, .. } => /* c */ a.b::<T>(|z| -z)? } } }`;
  const treeSitter = treeSitterBundle().createParser();
  const reader = new SubtreeReader(treeSitter);
  const fromMemory = (node: Subtree): unknown[] =>
    reader
      .childrenOf(node)
      .map((child) => [child.type, child.field, child.start, child.end, fromMemory(child)]);
  const tree = treeSitter.parser.parse(text)!;
  const fromNodes = (node: typeof tree.rootNode): unknown[] =>
    node.children.map((child, index) => [
      child.type,
      node.fieldNameForChild(index) ?? undefined,
      child.startIndex,
      child.endIndex,
      fromNodes(child),
    ]);
  expect(reader.parse(wholeExcerpt(text, 0), fromMemory)).toEqual(fromNodes(tree.rootNode));
});
