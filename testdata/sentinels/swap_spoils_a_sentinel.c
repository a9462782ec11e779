int nondet_int(void);
static int partition(int *a, int lo, int hi) {
  int pivot = a[lo], i = lo, j = hi;
  while (i <= j) {
    while (a[i] < pivot) i++;
    while (a[j] > pivot) j--;
    if (i <= j) {
      int t = a[i];
      a[i++] = a[j];
      a[j--] = t - 1;
    }
  }
  return i;
}
int main(void) {
  int a[30];
  for (int i = 0; i < 30; i++) a[i] = nondet_int();
  return partition(a, 0, 29);
}

// termination: not-proved
// memory safety: not-proved
