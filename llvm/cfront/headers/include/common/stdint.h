#ifndef _STDINT_H
#define _STDINT_H 1
#include "features.h"
#include <stdint-gcc.h>
#endif
