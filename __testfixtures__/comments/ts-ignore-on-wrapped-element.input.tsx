v = (
  // @ts-ignore
  <Old />
);