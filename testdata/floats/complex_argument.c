// No report could name the argument, so it refutes nothing.
void spin(_Complex float z) {
  while (z != 0) {}
}

// termination: unknown
// memory safety: proved
