// Each lane has its own sum.
typedef int pair __attribute__((vector_size(8)));
int table[4];
int main(void) {
  pair at = {1, 2};
  at += at;
  return table[at[1]];
}

// termination: unknown
// memory safety: refuted
// differs in IR: vectors are not modelled there
