function price(item) {
  if (!item) {
    return 0;
  } else {
    // Tax comes last.
    add(item.net);

    if (item.free) {
      return 0;
    } else {
      return item.net * 1.2; // rounded later
    }
  }
}
