// From 2 the counter first rises to 3, and only then falls to 0.
void count(int *stop, int n) {
  for (signed char i = n; i != *stop; i = (i + 1) & 3) *stop = 1;
}

// flags: --assume-memory-safe
// says: over several rounds, i decreases
// termination: proved
// memory safety: assumed
