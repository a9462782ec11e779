// A jump into the body does not make each round a new entry.
volatile int sensor;
int main(void) {
    int n = 5;
    if (sensor) goto inside;
    _Pragma("loopbound min 1 max 2")
    while (n > 0) { sensor = 0; inside: n--; }
}

// flags: --check-bounds
// says: the loop bound of 2 is not decided
// termination: proved
// memory safety: proved
