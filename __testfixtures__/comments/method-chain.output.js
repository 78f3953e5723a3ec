x = api // 1
  .neu() // 2
  .neu();