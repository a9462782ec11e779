// The second call is for another year, and may take away more than there is.
unsigned char __VERIFIER_nondet_uchar(void);
static unsigned char length(int odd) { if (odd) return 3; return 253; }

int main(void) {
  unsigned char days = __VERIFIER_nondet_uchar();
  for (int odd = 1; days >= length(odd) || odd == 0;) {
    odd = !odd;
    days -= length(odd);
  }
}

// termination: not-proved
// memory safety: proved
