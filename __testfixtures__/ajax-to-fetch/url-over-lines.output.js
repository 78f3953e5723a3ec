apiFetch(url +
  "?a").then(function () {
  draw();
}, ignoreFailure);
