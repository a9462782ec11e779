int main(void) {
    int n = 9;
    do n--;
    _Pragma("loopbound min 1 max 2")
    while (n > 0);
}

// flags: --check-bounds
// error: pragma_before_the_end.c:5:5: error: a loopbound pragma must stand right before for, while or do
