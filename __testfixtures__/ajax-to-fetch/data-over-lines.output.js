apiFetch(url, {
  method: "POST",
  data: {
    a: 1
  }
}).then(function () {
  draw();
}, ignoreFailure);
