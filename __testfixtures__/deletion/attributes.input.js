v = [<A old />, <A
  old
  b
/>];