// All 32 bits may be set.
int main(void) { char a[32]; volatile unsigned zero = 0; a[__builtin_popcount(~zero)] = 0; }

// termination: unknown
// memory safety: refuted
// differs in IR: clang has intrinsics for these
