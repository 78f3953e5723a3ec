x = api
  // 1
  .old()
  // 2
  .old();