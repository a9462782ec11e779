int __VERIFIER_nondet_int(void);
char buffer[8];

int main(void) {
  int n = __VERIFIER_nondet_int();
  for (int i = 0; i < n && i < 8; i++)
    buffer[i] = 0;
}
