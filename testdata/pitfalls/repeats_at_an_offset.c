// Of an address, the reason for a hang knows only the offset into its object.
// termination: refuted
// memory safety: proved
// says: offset(at) >= 2
int __VERIFIER_nondet_int(void);
int main(void) {
	char buffer[9];
	unsigned long at = (unsigned long)buffer + (__VERIFIER_nondet_int() & 3);
	while (at > (unsigned long)buffer + 1);
}
