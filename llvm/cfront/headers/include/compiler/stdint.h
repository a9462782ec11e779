#ifndef _GCC_WRAP_STDINT_H
#define _GCC_WRAP_STDINT_H 1
#if __STDC_HOSTED__ && __has_include_next(<stdint.h>)
#include_next <stdint.h>
#else
#include "stdint-gcc.h"
#endif
#endif
