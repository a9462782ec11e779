// The calls of a static function are all its calls, unless its address gets out.
static void safe(int step) { for (int i = 0; i < 9; i += step); }
static void unsafe(int step) { for (int i = 0; i < 9; i += step); }
void (*const exported)(int) = unsafe;
void run(void) { safe(1), safe(2), unsafe(1); }

// flags: --assume-memory-safe
// termination: not-proved
// memory safety: assumed
// says: :2:30: loop terminates:
// says: :3:32: loop terminates if step > 0
