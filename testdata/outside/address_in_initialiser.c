static int g;
static void set(void) { g = 1; }
unsigned long vector = (unsigned long)set + 1;
void ext(void);
int main(void) { g = 0; ext(); while (g); }

// termination: unknown
// memory safety: proved
// differs in IR: the initialiser is rejected
