// A coarse graph loses the pointer, and doubts only the free. A finer one doubts only the write.
// They have no fault in common, and yet the write is one.
void *malloc(unsigned long), free(void *);

int main(void) {
  int *block = malloc(sizeof(int)), *copies[20];
  for (int i = 0; i < 20; i++) copies[i] = block;
  free(copies[18]);
  *block = 1;
}

// flags: --target x86_64
// termination: not-proved
// memory safety: refuted
