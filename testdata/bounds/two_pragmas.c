// Each pragma of a loop must hold.
int main(void) {
    _Pragma("loopbound min 0 max 100")
    _Pragma("loopbound min 0 max 3")
    for (int i = 0; i < 9; i++) {}
}

// flags: --check-bounds
// says: the loop bound of 3 is too low
// termination: proved
// memory safety: proved
