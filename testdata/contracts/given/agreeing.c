// Each entry is safe by itself on less than its callee's contract asks for.
struct clock { unsigned now; int alarms[4]; };
void log_it(void);

void tick(struct clock *c) { c->now++; }
void on_timer(void *user) { tick(user); }
void on_any(void *user) { if (user) on_timer(user); }

int peek(const int *p, int wanted) { return wanted ? *p : 0; }
int skips(const int *p) { return p ? peek(p, 0) : 0; }

int next(const char **at, const char *end) { return *at < end ? *(*at)++ : -1; }
void next_into(const char **at, const char *end, int *out) { *out = next(at, end); }

#define STATUS (*(volatile unsigned *)0x40001000)
void acknowledge(struct clock *c) { STATUS = c->now; }
void on_alarm(struct clock *c) { if (c->alarms[0]) acknowledge(c); }

// Only an audit follows a callback, so the next run must know this cast again.
unsigned reads(const void *user, void (*log)(unsigned)) {
  const struct clock *c = user;
  log(c->now);
  return 0;
}

#if defined OPEN
int is_open(int k, void *handle) { return peek(0, 0) + **(int **)((unsigned long)handle ^ k); }
#elif defined AT_FAULT
int is_at_fault(const int *p, int k) { return peek(k ? p : 0, k) + **(int **)((unsigned long)p ^ k); }
#elif defined NONE
int has_none(void) { return peek(0, 0); }
#endif
