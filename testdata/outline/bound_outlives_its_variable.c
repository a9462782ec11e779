// end holds what queue.length was. The reason must not call it that, since it grows.
struct { int first, length; } queue;
int nondet_int(void);

int main(void) {
  queue.length = nondet_int();
  for (int i = 0, end = queue.length; i < end; i++)
    queue.length += 2;
  return 0;
}

// says: end - i decreases
// termination: proved
// memory safety: proved
