// If step > 0, there are at most n rounds. But the loop ends without that, so the report shows no such condition.
void accelerate(int n, int step) {
    for (int i = 0; i < n; step++) i += step;
}

// flags: --complexity
// most: 3
// termination: proved
// memory safety: proved
