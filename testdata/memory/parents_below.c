// A set always joins one with a smaller number, so no parent lies above its own index.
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
    parent[b] = find(a);
  }
}

// says: x decreases
// termination: proved
// memory safety: proved
