// As parents_below.c, but a parent may lie one above its index, and that may close a ring.
int __VERIFIER_nondet_int(void);
int parent[100];

int find(int x) {
  while (parent[x] != x) x = parent[x];
  return x;
}

int main(void) {
  for (int i = 0; i < 100; i++) parent[i] = i;
  for (int k = 0; k < 50; k++) {
    int a = __VERIFIER_nondet_int(), b = __VERIFIER_nondet_int();
    if (a < 0 || a >= b || b > 99) continue;
    if (k == 7) parent[a] = a + 1; else parent[b] = a;
    find(b);
  }
}

// termination: not-proved
// memory safety: proved
