// flags: --assume-memory-safe
// termination: refuted
// memory safety: assumed
// says: hangs for bytes = {0x00}, length = 1: bytes[at] is 0
// says: 1 loop: 1 hangs
void walk(const unsigned char *bytes, int length) { for (int at = 0; at < length; at += bytes[at]) {} }
