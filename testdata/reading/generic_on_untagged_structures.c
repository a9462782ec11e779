// Two structures without a tag are two types, whatever their members.
typedef struct { int x; } A; typedef struct { int x; } B;
int main(void) { B b; while (_Generic(b, A: 0, B: 1)); return 0; }

// termination: refuted
// memory safety: proved
