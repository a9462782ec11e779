/* A test program defines run(), and passes each value that it computes to see(). With PRINT, main
   prints the checksum; without, it returns it. LAST_LINE leaves out what later lines see. */
int printf(const char *, ...);
#ifndef LAST_LINE
#define LAST_LINE 1000000
#endif
static unsigned checksum;
static void mix(unsigned long long value, int line) {
  if (line <= LAST_LINE) checksum = (checksum * 31u + (unsigned)value) * 31u + (unsigned)(value >> 32);
}
#define see(value) mix((value), __LINE__)
static void run(void);
int main(void) {
  run();
#ifdef PRINT
  printf("%u", checksum >> 1);
  return 0;
#else
  return checksum >> 1;
#endif
}
