// flags: --complexity
// termination: proved
// memory safety: proved
// says: at most max(0, -input_at_line_9) iterations
// slow: every attempt looks for a lower degree
// The input must not be named after left, which holds its negation.
int nondet(void);
int main(void) {
  int left = -nondet();
  while (left > 0) left--;
}
