// Twelve tasks give a round thousands of paths. The clock wraps, but no task takes its vote back, so by then the
// run has stopped: either for a vote that came early, or for the lack of one.
int __VERIFIER_nondet_int(void);

#define EACH(do) do(a) do(b) do(c) do(d) do(e) do(f) do(g) do(h) do(i) do(j) do(k) do(l)
#define DECLARE(task) signed char task = __VERIFIER_nondet_int();
#define STEP(task) if (__VERIFIER_nondet_int() && __VERIFIER_nondet_int()) task = 1;
#define ADD(task) + task

int main(void) {
  EACH(DECLARE)
  unsigned char clock = __VERIFIER_nondet_int();
  for (_Bool tick = 0;; tick = !tick) {
    if (tick) clock++;
    EACH(STEP)
    if (clock < 8 && EACH(ADD) != 0) break;
    if (clock >= 8 && EACH(ADD) != 1) break;
  }
}

// says: it could go on for ever only if 255 - clock fell for ever and stayed > 0
// termination: proved
// memory safety: proved
