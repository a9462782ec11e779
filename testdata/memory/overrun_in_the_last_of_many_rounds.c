static short samples[50000000];
int main(void) {
  for (int i = 0; i <= 50000000; i++) samples[i] = i;
}

// termination: not-proved
// memory safety: refuted
// says: write of 2 bytes at offset 100000000
// differs in IR: the counter is in memory there, so the interpreter cannot leap
