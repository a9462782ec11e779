// The state first comes back at the head of the inner loop, but that one ends every time.
int main(void) {
  for (int phase = 0;; phase = (phase + 1) % 7)
    for (int j = 0; j < 9; j++)
      if (phase > 7) return 1;
}

// says: 3:3: loop does not terminate
// termination: refuted
// memory safety: proved
