// A contract is about a symbol, under whichever name it is called.
/*@ requires n > 0; */
int unseen(int n);
int labelled(int) __asm__("unseen");

/*@ requires n > 1; */
int renamed(int n) __asm__("defined");
int defined(int n) { return n; }

int target(int n) { return n; }
/*@ requires n > 2; */
int alias(int n) __attribute__((alias("target")));

int by_right_names(void) { return labelled(1) + renamed(2) + alias(3); }
int by_label(void) { return labelled(0); }
int by_old_name(void) { return renamed(1); }
int by_alias(void) { return alias(2); }
