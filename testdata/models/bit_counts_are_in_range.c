// A count of bits can be an index, or a step.
unsigned nondet_uint(void);
int main(void) {
  char a[33] = {0};
  for (int n = nondet_uint() / 2; n > 0;) {
    unsigned x = nondet_uint();
    if (x) a[__builtin_clz(x) + 1] = a[__builtin_ctz(x) + 1] = a[__builtin_popcount(x)];
    n -= 1 + __builtin_ffs(x) + (__builtin_fabs(n) > 1);
  }
}

// termination: proved
// memory safety: proved
// differs in IR: clang has intrinsics for these
