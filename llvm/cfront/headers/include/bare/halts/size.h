/* size_t and NULL. With them newlib brings the rest of stddef.h. */
#ifndef _HALTS_SIZE_H
#define _HALTS_SIZE_H 1
#include "../features.h"
#include <stddef.h>
#endif
