// A handler may write what has escaped at any moment, and nothing else.
static int *watched;
__attribute__((used)) static void tick(void) { *watched = 0; }
int main(void) {
	int own[2], shared[2];
	watched = shared;
	for (own[0] = 0; own[0] < 9999; own[0]++);
	for (shared[0] = 0; shared[0] < 9999; shared[0]++);
}

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :7:2: loop terminates:
// says: :8:2: loop is not decided
