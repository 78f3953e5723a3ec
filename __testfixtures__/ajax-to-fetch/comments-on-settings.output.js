apiFetch(
  "/a", // where
  {
    method: "POST" // how
  }
)
  // at last
  .then(show, ignoreFailure);
