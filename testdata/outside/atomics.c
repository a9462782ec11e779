#include <stdatomic.h>
static atomic_int n;
int main(void) {
  int expected = 0;
  while (!atomic_compare_exchange_strong(&n, &expected, 3));
  atomic_thread_fence(memory_order_seq_cst);
  while (atomic_fetch_sub(&n, 1) != 1);
  while (atomic_exchange(&n, 5) != 0 || n != 5);
}

// termination: proved
// memory safety: proved
