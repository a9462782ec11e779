// The user of a library may hold the address of a static variable that a function returns.
static int own[2], lent[2];
int *borrow(void) { return lent; }
void safe(int *p) { for (own[0] = 0; own[0] < 9; own[0]++) *p = 0; }
void unsafe(int *p) { for (lent[0] = 0; lent[0] < 9; lent[0]++) *p = 0; }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :4:21: loop terminates:
// says: :5:23: loop terminates if writes through p do not reach lent[0]
