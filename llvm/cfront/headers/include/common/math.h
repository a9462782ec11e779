#ifndef _MATH_H
#define _MATH_H 1
#include "features.h"
#define HUGE_VAL (__builtin_huge_val())
#ifdef __USE_ISOC99
#define __halts_three(shape, F) shape(double, F) shape(float, F##f) shape(long double, F##l)
#else
#define __halts_three(shape, f) shape(double, f)
#endif
#define __halts_unary(T, f) T f(T);
#define __halts_binary(T, f) T f(T, T);
__halts_three(__halts_unary, acos) __halts_three(__halts_unary, asin) __halts_three(__halts_unary, atan) __halts_three(__halts_unary, cos)
__halts_three(__halts_unary, sin) __halts_three(__halts_unary, tan) __halts_three(__halts_unary, cosh) __halts_three(__halts_unary, sinh)
__halts_three(__halts_unary, tanh) __halts_three(__halts_unary, exp) __halts_three(__halts_unary, log) __halts_three(__halts_unary, log10)
__halts_three(__halts_unary, sqrt) __halts_three(__halts_unary, ceil) __halts_three(__halts_unary, fabs) __halts_three(__halts_unary, floor)
__halts_three(__halts_binary, atan2) __halts_three(__halts_binary, pow) __halts_three(__halts_binary, fmod)
double frexp(double, int *), ldexp(double, int), modf(double, double *);
#ifdef __USE_ISOC99
__halts_three(__halts_unary, acosh) __halts_three(__halts_unary, asinh) __halts_three(__halts_unary, atanh) __halts_three(__halts_unary, exp2)
__halts_three(__halts_unary, expm1) __halts_three(__halts_unary, log1p) __halts_three(__halts_unary, log2) __halts_three(__halts_unary, logb)
__halts_three(__halts_unary, cbrt) __halts_three(__halts_unary, erf) __halts_three(__halts_unary, erfc) __halts_three(__halts_unary, lgamma)
__halts_three(__halts_unary, tgamma) __halts_three(__halts_unary, nearbyint) __halts_three(__halts_unary, rint) __halts_three(__halts_unary, round)
__halts_three(__halts_unary, trunc) __halts_three(__halts_binary, hypot) __halts_three(__halts_binary, remainder)
__halts_three(__halts_binary, copysign) __halts_three(__halts_binary, nextafter) __halts_three(__halts_binary, fdim)
__halts_three(__halts_binary, fmax) __halts_three(__halts_binary, fmin)
float frexpf(float, int *), ldexpf(float, int), modff(float, float *);
long double frexpl(long double, int *), ldexpl(long double, int), modfl(long double, long double *);
double scalbn(double, int), scalbln(double, long), remquo(double, double, int *), nan(const char *), nexttoward(double, long double), fma(double, double, double);
int ilogb(double); long lrint(double), lround(double); long long llrint(double), llround(double);
float scalbnf(float, int), scalblnf(float, long), remquof(float, float, int *), nanf(const char *), nexttowardf(float, long double), fmaf(float, float, float);
int ilogbf(float); long lrintf(float), lroundf(float); long long llrintf(float), llroundf(float);
long double scalbnl(long double, int), scalblnl(long double, long), remquol(long double, long double, int *), nanl(const char *), nexttowardl(long double, long double), fmal(long double, long double, long double);
int ilogbl(long double); long lrintl(long double), lroundl(long double); long long llrintl(long double), llroundl(long double);
#if __FLT_EVAL_METHOD__ == 2
typedef long double float_t, double_t;
#else
typedef float float_t; typedef double double_t;
#endif
#define HUGE_VALF (__builtin_huge_valf())
#define HUGE_VALL (__builtin_huge_vall())
#define INFINITY (__builtin_inff())
#define NAN (__builtin_nanf(""))
#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#if defined __x86_64__ || defined __i386__
#define FP_ILOGB0 (-2147483647 - 1)
#define FP_ILOGBNAN (-2147483647 - 1)
#else
#define FP_ILOGB0 (-2147483647)
#define FP_ILOGBNAN 2147483647
#endif
#if defined __GLIBC__ || defined __ARM_FP || defined __riscv_flen
#define math_errhandling 3
#else
#define math_errhandling 1
#endif
#endif
#ifdef __USE_MISC
int isnan(double), isinf(double), finite(double), isnanf(float), isinff(float), finitef(float);
double drem(double, double), gamma(double), lgamma_r(double, int *);
float j0f(float), j1f(float), jnf(int, float), y0f(float), y1f(float), ynf(int, float);
#endif
#ifdef __USE_ISOC99
#define fpclassify(x) __builtin_fpclassify(FP_NAN, FP_INFINITE, FP_NORMAL, FP_SUBNORMAL, FP_ZERO, x)
#define isinf(x) __builtin_isinf_sign(x)
#define isnan(x) __builtin_isnan(x)
#define isfinite(x) __builtin_isfinite(x)
#define isnormal(x) __builtin_isnormal(x)
#define signbit(x) __builtin_signbit(x)
#define isgreater(x, y) __builtin_isgreater(x, y)
#define isgreaterequal(x, y) __builtin_isgreaterequal(x, y)
#define isless(x, y) __builtin_isless(x, y)
#define islessequal(x, y) __builtin_islessequal(x, y)
#define islessgreater(x, y) __builtin_islessgreater(x, y)
#define isunordered(x, y) __builtin_isunordered(x, y)
#endif
#if defined __USE_MISC || defined __USE_XOPEN
extern int signgam;
double j0(double), j1(double), jn(int, double), y0(double), y1(double), yn(int, double);
#define M_E 2.718281828459045
#define M_LOG2E 1.4426950408889634
#define M_LOG10E 0.4342944819032518
#define M_LN2 0.6931471805599453
#define M_LN10 2.302585092994046
#define M_PI 3.141592653589793
#define M_PI_2 1.5707963267948966
#define M_PI_4 0.7853981633974483
#define M_1_PI 0.3183098861837907
#define M_2_PI 0.6366197723675814
#define M_2_SQRTPI 1.1283791670955126
#define M_SQRT2 1.4142135623730951
#define M_SQRT1_2 0.7071067811865476
#endif
#if defined __USE_XOPEN || defined __USE_MISC && !defined __GLIBC__
#define MAXFLOAT __FLT_MAX__
#endif
#if defined __USE_MISC && !defined __GLIBC__
#define M_TWOPI (M_PI * 2)
#define M_SQRT3 1.7320508075688772
#endif
#if defined __USE_ISOC2X && defined __GLIBC__
__halts_three(__halts_unary, exp10) __halts_three(__halts_unary, roundeven) __halts_three(__halts_unary, nextup)
__halts_three(__halts_unary, nextdown) __halts_three(__halts_binary, fmaximum) __halts_three(__halts_binary, fmaximum_num)
__halts_three(__halts_binary, fmaximum_mag) __halts_three(__halts_binary, fmaximum_mag_num) __halts_three(__halts_binary, fminimum)
__halts_three(__halts_binary, fminimum_num) __halts_three(__halts_binary, fminimum_mag) __halts_three(__halts_binary, fminimum_mag_num)
#define iszero(x) ((x) == 0)
#define issubnormal(x) (fpclassify(x) == FP_SUBNORMAL)
#endif
#if __STDC_VERSION__ >= 202311L
__halts_three(__halts_unary, acospi) __halts_three(__halts_unary, asinpi) __halts_three(__halts_unary, atanpi) __halts_three(__halts_unary, cospi)
__halts_three(__halts_unary, sinpi) __halts_three(__halts_unary, tanpi) __halts_three(__halts_unary, exp10m1) __halts_three(__halts_unary, exp2m1)
__halts_three(__halts_unary, log10p1) __halts_three(__halts_unary, log2p1) __halts_three(__halts_unary, logp1) __halts_three(__halts_unary, rsqrt)
__halts_three(__halts_binary, atan2pi) __halts_three(__halts_binary, powr)
#define __halts_power(T, f) T f(T, long long);
__halts_three(__halts_power, pown) __halts_three(__halts_power, rootn) __halts_three(__halts_power, compoundn)
#endif
#ifdef __USE_GNU
void sincos(double, double *, double *), sincosf(float, float *, float *);
#endif
#endif
