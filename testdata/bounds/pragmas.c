// A maximum that is too low is refuted with a run, and one that only a count shows is proved.
volatile int sensor;
int main(void) {
    _Pragma("loopbound min 10 max 10")
    for (int i = 0; i < 10; i++) sensor = i;
    _Pragma("loopbound min 0 max 7")
    for (int i = 0; i < 8; i++) if (sensor) break;
    #pragma loopbound min 8 max 8
    for (int x = 6; x != 1; x = x % 2 ? 3 * x + 1 : x / 2) sensor = x;
    _Pragma("loopbound min 0 max 100")
    while (sensor < 0) {}
}

// flags: --check-bounds
// says: 5:5: the loop bound of 10 holds
// says: 7:5: the loop bound of 7 is too low: a run starts the body 8 times
// says: 9:5: the loop bound of 8 holds
// says: 11:5: the loop bound of 100 is too low
// termination: not-proved
// memory safety: proved
