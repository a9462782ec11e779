int flag;
int main(void) { union { long n; void (*f)(void); } u = {0x8000}; flag = 0; u.f(); while (flag); }

// termination: unknown
// flags: --assume-memory-safe
// memory safety: assumed
