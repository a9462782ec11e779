struct matrix { unsigned rows, cols; const int *cells; };
int sum(const struct matrix *m) {
    int total = 0;
    for (unsigned i = 0; i < m->rows; i++)
        for (unsigned j = 0; j < m->cols; j++) total ^= m->cells[i * m->cols + j];
    return total;
}

// termination: proved
// memory safety: assumed
// flags: --complexity --assume-memory-safe
// says: complexity:    at most m->rows*m->cols + m->rows iterations and recursive calls, O(n^2)
