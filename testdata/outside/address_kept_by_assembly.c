static int g;
int main(void) {
  unsigned long p;
  __asm__ volatile("wrgsbase %0" : : "r"((unsigned long)&g));
  __asm__ volatile("rdgsbase %0" : "=r"(p));
  g = 0;
  *(int *)p = 1;
  while (g);
}

// termination: unknown
// flags: --assume-memory-safe
// memory safety: assumed
