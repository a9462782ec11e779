// flags: --assume-memory-safe
// termination: refuted
// memory safety: assumed
// says: terminates if stride > 0; it hangs for
// says: stride = 0
void skip(int count, int stride) { for (int i = 0; i < count; i += stride) {} }
