// The step is 0 by the time that main runs.
static int step = 1;
__attribute__((constructor)) static void clear(void) { step = 0; }

int main(void) {
  for (int i = 0; i < 10; i += step) {}
}

// termination: unknown
// memory safety: unknown
