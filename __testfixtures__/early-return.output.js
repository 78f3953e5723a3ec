function price(item) {
  if (!item) {
    return 0;
  }
  // Tax comes last.
  add(item.net);

  if (item.free) {
    return 0;
  }
  return item.net * 1.2; // rounded later
}
