#ifndef _STDLIB_H
#define _STDLIB_H 1
#include "halts/size.h"
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647
#ifdef __GLIBC__
size_t __ctype_get_mb_cur_max(void);
#define MB_CUR_MAX (__ctype_get_mb_cur_max())
#else
int __locale_mb_cur_max(void);
#define MB_CUR_MAX (__locale_mb_cur_max())
#endif
typedef __WCHAR_TYPE__ wchar_t;
typedef struct { int quot, rem; } div_t;
typedef struct { long quot, rem; } ldiv_t;
typedef int (*__compar_fn_t)(const void *, const void *);
void *malloc(size_t), *calloc(size_t, size_t), *realloc(void *, size_t), free(void *), srand(unsigned);
__attribute__((__noreturn__)) void exit(int), abort(void), _Exit(int);
int abs(int), atoi(const char *), rand(void), system(const char *), atexit(void (*)(void));
long labs(long), atol(const char *), strtol(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);
double atof(const char *), strtod(const char *, char **);
char *getenv(const char *);
div_t div(int, int);
ldiv_t ldiv(long, long);
void qsort(void *, size_t, size_t, __compar_fn_t), *bsearch(const void *, const void *, size_t, size_t, __compar_fn_t);
int mblen(const char *, size_t), mbtowc(wchar_t *, const char *, size_t), wctomb(char *, wchar_t);
size_t mbstowcs(wchar_t *, const char *, size_t), wcstombs(char *, const wchar_t *, size_t);
#ifdef __USE_ISOC99
typedef struct { long long quot, rem; } lldiv_t;
lldiv_t lldiv(long long, long long);
long long llabs(long long), atoll(const char *), strtoll(const char *, char **, int);
unsigned long long strtoull(const char *, char **, int);
float strtof(const char *, char **);
long double strtold(const char *, char **);
#endif
#ifdef __USE_ISOC11
void *aligned_alloc(size_t, size_t), quick_exit(int) __attribute__((__noreturn__));
int at_quick_exit(void (*)(void));
#endif
#if defined __USE_ISOC2X && defined __GLIBC__
int strfromd(char *, size_t, const char *, double), strfromf(char *, size_t, const char *, float), strfroml(char *, size_t, const char *, long double);
#endif
#if __STDC_VERSION__ >= 202311L
void free_sized(void *, size_t), free_aligned_sized(void *, size_t, size_t);
size_t memalignment(const void *);
#endif
#ifdef __USE_POSIX199309
int rand_r(unsigned *);
#endif
#ifdef __USE_XOPEN2K
int setenv(const char *, const char *, int), unsetenv(const char *), posix_memalign(void **, size_t, size_t);
#endif
#ifdef __USE_XOPEN2K8
int mkstemp(char *), getsubopt(char **, char *const *, char **);
char *mkdtemp(char *);
#endif
#if defined __GLIBC__ && (defined __USE_XOPEN2K8 || defined __USE_XOPEN)
#include "halts/status.h"
#endif
#if defined __USE_MISC || defined __USE_XOPEN
long random(void), lrand48(void), mrand48(void), nrand48(unsigned short *), jrand48(unsigned short *), a64l(const char *);
double drand48(void), erand48(unsigned short *);
void srandom(unsigned), srand48(long);
int putenv(char *);
char *realpath(const char *, char *), *initstate(unsigned, char *, size_t), *setstate(char *), *l64a(long);
#ifdef __GLIBC__
#include "sys/types.h"
#endif
#endif
#ifdef __USE_MISC
#include "alloca.h"
void *reallocarray(void *, size_t, size_t), arc4random_buf(void *, size_t);
__UINT32_TYPE__ arc4random(void), arc4random_uniform(__UINT32_TYPE__);
int mkstemps(char *, int), on_exit(void (*)(int, void *), void *);
char *mktemp(char *);
#ifdef __GLIBC__
void *valloc(size_t);
int clearenv(void), getloadavg(double *, int);
char *ecvt(double, int, int *, int *), *fcvt(double, int, int *, int *), *gcvt(double, int, char *);
#else
char *itoa(int, char *, int), *utoa(unsigned, char *, int);
#endif
#endif
#ifdef __USE_GNU
void qsort_r(void *, size_t, size_t, int (*)(const void *, const void *, void *), void *);
int mkostemp(char *, int);
#ifdef __GLIBC__
char *secure_getenv(const char *), *canonicalize_file_name(const char *), *ptsname(int);
int posix_openpt(int), grantpt(int), unlockpt(int);
#endif
#endif
#endif
