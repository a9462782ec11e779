int main(void) {
    _Pragma("loopbound min 1 max 2")
    return 0;
}

// flags: --check-bounds
// error: stray_pragma.c:3:5: error: a loopbound pragma must stand right before for, while or do
