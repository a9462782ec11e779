struct { struct { int size; char data[4]; } packet; int sum; } frame;
int main(void) { return frame.packet.data[4]; }

// flags: --strict-arrays
// differs in IR: --strict-arrays is for C
// termination: unknown
// memory safety: refuted
// says: the array data
