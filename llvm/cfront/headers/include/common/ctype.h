#ifndef _CTYPE_H
#define _CTYPE_H 1
#include "features.h"
int isalnum(int), isalpha(int), iscntrl(int), isdigit(int), isgraph(int), islower(int), isprint(int);
int ispunct(int), isspace(int), isupper(int), isxdigit(int), tolower(int), toupper(int);
#ifdef __USE_ISOC99
int isblank(int);
#endif
#if defined __USE_MISC || defined __USE_XOPEN
int isascii(int), toascii(int);
#define isascii(c) ((unsigned)(c) < 128)
#define toascii(c) ((c) & 127)
#define _tolower(c) tolower(c)
#define _toupper(c) toupper(c)
#endif
#endif
