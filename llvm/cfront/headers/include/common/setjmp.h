#ifndef _SETJMP_H
#define _SETJMP_H 1
#include "features.h"
#ifdef __GLIBC__
typedef struct __jmp_buf_tag {
#if defined __x86_64__
  long __registers[8];
#elif defined __i386__
  int __registers[6];
#elif defined __aarch64__
  long __registers[22];
#elif defined __arm__
  long long __registers[32];
#else
  long __registers[26];
#endif
  int __saved; unsigned long __mask[128 / sizeof(long)];
} jmp_buf[1];
#ifdef __USE_POSIX
typedef jmp_buf sigjmp_buf;
int sigsetjmp(sigjmp_buf, int), _setjmp(jmp_buf);
__attribute__((__noreturn__)) void siglongjmp(sigjmp_buf, int), _longjmp(jmp_buf, int);
#define sigsetjmp(buffer, save) sigsetjmp(buffer, save)
#endif
#elif defined __riscv
typedef long long jmp_buf[14 + 96 / sizeof(long)];
#else
typedef int jmp_buf[23];
#endif
int setjmp(jmp_buf);
void longjmp(jmp_buf, int) __attribute__((__noreturn__));
#endif
