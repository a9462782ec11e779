// With the setjmp in sight, the jump may go round for ever.
#include <setjmp.h>
jmp_buf again;
int main(void) { setjmp(again); longjmp(again, 1); }

// termination: unknown
// memory safety: unknown
