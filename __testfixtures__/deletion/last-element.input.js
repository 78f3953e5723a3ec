v = [
  a, // stays
  x() // goes
];