// The argument may be large.
double wrap(double x) {
  while (x < -3.14) x += 6.28;
  return x;
}

// termination: refuted
// memory safety: proved
// differs in IR: floating point is not modelled there
