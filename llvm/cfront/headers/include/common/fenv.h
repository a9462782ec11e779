#ifndef _FENV_H
#define _FENV_H 1
#include "features.h"
#if defined __x86_64__ || defined __i386__
typedef unsigned short fexcept_t;
typedef struct { unsigned __state[sizeof(long) == 4 ? 7 : 8]; } fenv_t;
#define FE_INVALID 1
#define FE_DIVBYZERO 4
#define FE_OVERFLOW 8
#define FE_UNDERFLOW 16
#define FE_INEXACT 32
#define FE_ALL_EXCEPT 61
#define FE_TONEAREST 0
#define FE_DOWNWARD 0x400
#define FE_UPWARD 0x800
#define FE_TOWARDZERO 0xc00
#elif defined __riscv
#ifdef __GLIBC__
typedef unsigned fexcept_t, fenv_t;
#else
typedef __SIZE_TYPE__ fexcept_t, fenv_t;
#endif
#define FE_INVALID 16
#define FE_DIVBYZERO 8
#define FE_OVERFLOW 4
#define FE_UNDERFLOW 2
#define FE_INEXACT 1
#define FE_ALL_EXCEPT 31
#define FE_TONEAREST 0
#define FE_TOWARDZERO 1
#define FE_DOWNWARD 2
#define FE_UPWARD 3
#elif defined __GLIBC__
typedef unsigned fexcept_t;
typedef struct { unsigned __state[sizeof(long) / 4]; } fenv_t;
#define FE_INVALID 1
#define FE_DIVBYZERO 2
#define FE_OVERFLOW 4
#define FE_UNDERFLOW 8
#define FE_INEXACT 16
#define FE_ALL_EXCEPT 31
#define FE_TONEAREST 0
#define FE_UPWARD 0x400000
#define FE_DOWNWARD 0x800000
#define FE_TOWARDZERO 0xc00000
#else
typedef int fexcept_t, fenv_t;
#define FE_ALL_EXCEPT 0
#endif
#define FE_DFL_ENV ((const fenv_t *)-1)
int feclearexcept(int), feraiseexcept(int), fetestexcept(int), fegetexceptflag(fexcept_t *, int), fesetexceptflag(const fexcept_t *, int);
int fegetround(void), fesetround(int), fegetenv(fenv_t *), feholdexcept(fenv_t *), fesetenv(const fenv_t *), feupdateenv(const fenv_t *);
#if defined __USE_GNU && defined __GLIBC__
int feenableexcept(int), fedisableexcept(int), fegetexcept(void);
#endif
#endif
