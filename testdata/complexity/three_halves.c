// With three calls the tree has more than linearly many nodes.
int leaves(int n) { return n < 2 ? 1 : leaves(n / 2) + leaves(n / 2) + leaves(n / 2); }

// termination: proved
// memory safety: proved
// flags: --complexity --ints math
// says: iterations and recursive calls, O(n^2)
// slow: each of its contexts is bounded in turn
