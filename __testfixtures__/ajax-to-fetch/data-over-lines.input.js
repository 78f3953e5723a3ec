$.post(url, {
  a: 1
}, function () {
  draw();
});
