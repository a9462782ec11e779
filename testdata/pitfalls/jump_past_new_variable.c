// Each round has a new block, and in the second the jump leaves its variable uninitialised.
// termination: unknown
// memory safety: refuted
// differs in IR: it has no block lifetimes
int main(void) {
	int target = 0;
	for (int again = 0; again < 2; again++) {
		if (again)
			goto use;
		int *p = &target;
	use:
		++*p;
	}
}
