// The two calls give the same length, so days does not wrap.
unsigned __VERIFIER_nondet_uint(void);
static unsigned length(int year) { return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 366 : 365; }

int main(void) {
  unsigned days = __VERIFIER_nondet_uint();
  for (int year = 1970; days >= length(year); year++) days -= length(year);
}

// says: days decreases
// termination: proved
// memory safety: proved
