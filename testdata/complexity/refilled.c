// Here the outer loop puts in more each time.
int __VERIFIER_nondet_int(void);
void stack(int n) {
  for (int i = 0, size = 0; i < n; i++)
    if (__VERIFIER_nondet_int()) size += i;
    else while (size > 0 && __VERIFIER_nondet_int()) size--;
}

// termination: proved
// memory safety: proved
// flags: --complexity
// says: iterations and recursive calls, O(n^2)
// slow: every attempt looks for a lower degree
