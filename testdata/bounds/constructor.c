// The constructor is not analysed, yet it calls fill.
volatile int sink;
static void fill(int k) { _Pragma("loopbound min 0 max 2") for (int i = 0; i < k; i++) sink = 1; }
__attribute__((constructor)) static void prepare(void) { fill(50); }
int main(void) {
    fill(2);
    for (int i = 0; i < 4; i++) sink = 1;
}

// flags: --check-bounds --complexity --assume-memory-safe
// says: 3:60: loop: at most max(0, k) iterations
// says: 7:5: loop: at most 4 iterations
// says: the loop bound of 2 is not decided
// termination: unknown
// memory safety: assumed
