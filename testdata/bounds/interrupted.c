// An interrupt handler is a caller too, and its own pragmas count.
volatile int sink;
static void pause(int n) { _Pragma("loopbound min 0 max 3") for (int i = 0; i < n; i++) sink = 0; }
static void blink(int n) { for (int i = 0; i < n; i++) sink = 1; }
__attribute__((used)) void tick(void) {
    pause(100);
    _Pragma("loopbound min 0 max 4") for (int i = 0; i < 9; i++) sink = 2;
}
int main(void) { pause(3); blink(5); }

// flags: --check-bounds --complexity
// most: 4 5
// says: the loop bound of 3 is not decided; there are at most max(0, n) iterations
// says: the loop bound of 4 is not decided
// termination: proved
// memory safety: proved
