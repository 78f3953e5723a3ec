a(); // stays
v = () => {};