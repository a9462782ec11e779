// From main, the globals have their initial values, and argv fits argc.
unsigned step = 1;
int __VERIFIER_nondet_int(void);

int main(int argc, char **argv) {
  for (unsigned i = 0; i < 9; i += step);
  while (argc < 0 || argv[argc]);
  if (argc == 3 && __VERIFIER_nondet_int() == 42)
    for (const char *p = argv[2]; *p;) p += *p != '-'; // hangs
}
