a(); x(); // stays
x(); // goes
v = () => x();
x();