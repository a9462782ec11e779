// The run comes back to setjmp with k = 9.
#include <setjmp.h>
volatile int sink;
static jmp_buf again;
static void fill(int k) { _Pragma("loopbound min 0 max 3") for (int i = 0; i < k; i++) sink = 1; }
int main(void) {
    volatile int k = 2;
    setjmp(again);
    fill(k);
    for (int i = 0; i < k; i++) sink = 1;
    if (k == 2) { k = 9; longjmp(again, 1); }
}

// flags: --check-bounds --complexity --assume-memory-safe
// most: 10
// says: 5:60: loop: at most max(0, k) iterations
// says: the loop bound of 3 is not decided
// termination: unknown
// memory safety: assumed
