// The queue holds values of v from within its loop, where v may be 20.
int __VERIFIER_nondet_int(void);
int seen[20], queue[20];

int main(void) {
  int head = 0, tail = 1;
  while (head < tail) {
    seen[queue[head++]] = 1;
    for (int v = 0; v <= 20; v++)
      if (__VERIFIER_nondet_int() && tail < 20) queue[tail++] = v;
  }
}

// termination: not-proved
// memory safety: not-proved
