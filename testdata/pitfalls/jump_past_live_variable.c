// A variable lives as long as its block, so it keeps its value when a jump passes its declaration by.
// termination: proved
// memory safety: proved
int main(void) {
	int target = 1, again = 0;
top:
	if (again)
		goto use;
	int *p = &target;
	again = 1;
	goto top;
use:
	while (*p != 1);
}
