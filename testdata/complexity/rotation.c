void turn(int n, int x, int y) {
    for (; n > 0; n--) { int old = x; x = x - y; y = 2 * old - y; }
    while (x > 0) x--;
}

// termination: proved
// memory safety: proved
// flags: --complexity --ints math
// says: iterations and recursive calls, O(n)
