// Callers, the sizes of arrays and the first values of globals give numbers. One open neighbour takes none away.
volatile int sensor;
int table[20], rounds = 6, changed = 6;
static void clear(int *to, int n) { for (int i = 0; i < n; i++) to[i] = 0; }
static void clear_twice(int n) { clear(table, n); clear(table, n + 1); }
static int factorial(int n) { return n <= 1 ? 1 : n * factorial(n - 1); }
static int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }
static void reconfigure(void) { for (int i = 0; i < 3; i++) changed += sensor & 1; }
int main(void) {
    for (; rounds > 0; rounds--) table[rounds] = sensor;
    reconfigure();
    for (int i = 0; i < changed; i++) table[i] = sensor;
    for (int i = 0; table[i] != 0; i++) sensor = i;
    while (sensor) {}
    clear_twice(8), clear(table, 3);
    return table[factorial(5) & 1] + table[fibonacci(9) & 1];
}

// flags: --complexity --assume-memory-safe
// most: 4 9
// most: 6 5
// most: 7 9
// most: 10 6
// most: 12 20
// most: 13 20
// most: 14
// termination: not-proved
// memory safety: assumed
