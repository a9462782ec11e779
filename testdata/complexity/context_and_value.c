struct queue { unsigned length; const struct queue *spare; };
static volatile int sink;
void on_timer(void *context) {
    const struct queue *q = context;
    for (unsigned i = 0; i < q->spare->length; i++) sink = 0;
}
void by_value(struct queue q) {
    unsigned length = q.length;
    q.length = 0;
    for (unsigned i = 0; i < length; i++) sink = 0;
}

// termination: proved
// memory safety: assumed
// flags: --complexity --assume-memory-safe
// says: on_timer: at most ((const struct queue *)context)->spare->length iterations
// says: by_value: at most q.length iterations
