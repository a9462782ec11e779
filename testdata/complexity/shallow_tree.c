static int count(int depth) { return depth == 0 ? 1 : count(depth - 1) + count(depth - 1); }
int main(void) { return count(10) > 0; }

// termination: proved
// memory safety: proved
// flags: --complexity
// says: at most 2046 calls, O(1)
