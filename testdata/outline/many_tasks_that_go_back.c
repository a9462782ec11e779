// As many_tasks.c, but the first task takes its vote back in time for the clock to wrap.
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
    if (clock == 0) a = 0;
    if (clock < 8 && EACH(ADD) != 0) break;
    if (clock >= 8 && EACH(ADD) != 1) break;
  }
}

// termination: not-proved
// memory safety: proved
