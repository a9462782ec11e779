int main(void) {
    _Pragma("loopbound max many")
    for (int i = 0; i < 2; i++) {}
}

// flags: --check-bounds
// error: malformed_pragma.c:3:5: error: the pragma before this loop must read
