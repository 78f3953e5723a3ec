v = [
  a // stays
];