// The C library never gives a negative number here.
double drand48(void);
int main(void) {
  double x = drand48();
  while (x < 0) {}
  return 0;
}

// termination: unknown
// memory safety: proved
