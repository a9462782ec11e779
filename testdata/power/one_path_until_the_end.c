// All runs take one path until the last line.
int nondet_int(void);
int table[4];
int main(void) {
  for (int i = 0; i < 20000; i++) table[i % 4] += nondet_int();
  return table[table[0] == 7 ? 4 : 0];
}

// termination: unknown
// memory safety: refuted
