int is_below(int);
int find(int low, int high) {
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (is_below(middle)) low = middle + 1; else high = middle;
    }
    return low;
}

// termination: proved
// memory safety: proved
// flags: --complexity --ints math
// says: at most log2(1 + max(0, high - low)) + 2 iterations, O(log n)
