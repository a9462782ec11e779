// termination: not-proved
// memory safety: not-refuted
// says: 1 loop: 1 is not decided
// No run is known to get past the assembly, which must not count as a proof that the loop never repeats.
int main(void) {
  for (;;) __asm__ volatile(".byte 0x90");
}
