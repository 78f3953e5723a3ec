$.ajax({
  url: "/a", // where
  type: "POST", // how
  success: show // at last
});
