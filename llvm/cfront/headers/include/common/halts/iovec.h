#ifndef _HALTS_IOVEC_H
#define _HALTS_IOVEC_H 1
#include "../sys/types.h"
struct iovec { void *iov_base; size_t iov_len; };
#endif
