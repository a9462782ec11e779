// Code that main does not call must keep the contracts too.
/*@ requires n > 0; */
void wait_for(int n);
void poll_all(void);

static int delay = 1;
static void wrong(void) { wait_for(0); }

#if defined HOOK
void (*hook)(void) = wrong;
#elif defined HANDLER
__attribute__((used)) static void handler(void) { wrong(); }
#elif defined PREEMPTS
__attribute__((used)) static void handler(void) { wait_for(delay); }
#else
__attribute__((used)) static void handler(void) { int n = delay; if (n > 0) wait_for(n); }
#endif

int main(void) {
  delay = 0;
  delay = 1;
  poll_all();
}
