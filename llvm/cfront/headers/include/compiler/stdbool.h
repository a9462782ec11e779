#ifndef _STDBOOL_H
#define _STDBOOL_H 1
#if __STDC_VERSION__ < 202311L
#define bool _Bool
#if __STDC_VERSION__ > 201710L
#define true ((_Bool)1)
#define false ((_Bool)0)
#else
#define true 1
#define false 0
#endif
#endif
#define __bool_true_false_are_defined 1
#endif
