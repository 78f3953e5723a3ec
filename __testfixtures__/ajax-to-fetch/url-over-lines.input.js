$.get(url +
  "?a", function () {
  draw();
});
