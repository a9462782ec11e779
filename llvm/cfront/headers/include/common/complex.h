#ifndef _COMPLEX_H
#define _COMPLEX_H 1
#include "features.h"
#define complex _Complex
#define _Complex_I (__extension__ 1.0iF)
#define I _Complex_I
#if defined __USE_ISOC11 && defined __GLIBC__
#define CMPLX(x, y) __builtin_complex((double)(x), (double)(y))
#define CMPLXF(x, y) __builtin_complex((float)(x), (float)(y))
#define CMPLXL(x, y) __builtin_complex((long double)(x), (long double)(y))
#endif
#define __halts_complex(F) double _Complex F(double _Complex); float _Complex F##f(float _Complex); long double _Complex F##l(long double _Complex);
#define __halts_real(F) double F(double _Complex); float F##f(float _Complex); long double F##l(long double _Complex);
__halts_complex(cacos) __halts_complex(casin) __halts_complex(catan) __halts_complex(ccos) __halts_complex(csin) __halts_complex(ctan)
__halts_complex(cacosh) __halts_complex(casinh) __halts_complex(catanh) __halts_complex(ccosh) __halts_complex(csinh) __halts_complex(ctanh)
__halts_complex(cexp) __halts_complex(clog) __halts_complex(csqrt) __halts_complex(conj) __halts_complex(cproj) __halts_real(cabs) __halts_real(carg)
__halts_real(cimag) __halts_real(creal)
double _Complex cpow(double _Complex, double _Complex);
float _Complex cpowf(float _Complex, float _Complex);
long double _Complex cpowl(long double _Complex, long double _Complex);
#endif
