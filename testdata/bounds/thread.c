// The thread is not analysed, yet it calls fill and changes n.
#include <pthread.h>
volatile int sink;
static int n = 2;
static void fill(int k) { _Pragma("loopbound min 0 max 2") for (int i = 0; i < k; i++) sink = 1; }
static void *worker(void *p) { n = 9; fill(50); return p; }
int main(void) {
    pthread_t t;
    pthread_create(&t, 0, worker, 0);
    pthread_join(t, 0);
    fill(2);
    for (int i = 0; i < n; i++) sink = 1;
}

// flags: --check-bounds --complexity --assume-memory-safe
// most: 12
// says: 5:60: loop: at most max(0, k) iterations
// says: the loop bound of 2 is not decided
// termination: unknown
// memory safety: assumed
