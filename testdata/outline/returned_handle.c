// An address is lent out in an integer too, but not by a result that is only read from the table.
static int own[2], lent[2], measured[2];
int peek(void) { return own[1]; }
unsigned handle(void) { return (unsigned long)lent; }
long distance(void) { return (char *)measured - (char *)0; }
void safe(int *p) { for (own[0] = 0; own[0] < 9; own[0]++) *p = 0; }
void unsafe(int *p) { for (lent[0] = 0; lent[0] < 9; lent[0]++) *p = 0; }
void unsafe_too(int *p) { for (measured[0] = 0; measured[0] < 9; measured[0]++) *p = 0; }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :6:21: loop terminates:
// says: :7:23: loop terminates if writes through p do not reach lent[0]
// says: :8:27: loop terminates if writes through p do not reach measured[0]
