// What halts cannot model counts only where a run gets to it.
typedef int four __attribute__((vector_size(16)));
int main(int count, char **words) {
  four v = {1, 2, 3, 4};
  int inner(void) { return count; }
  if (v[1] != 2) v = v * inner() + __builtin_ia32_rdtsc();
}

// termination: proved
// memory safety: proved
// differs in IR: clang has no nested functions
