#ifndef _UCHAR_H
#define _UCHAR_H 1
#include "features.h"
#include "halts/file.h"
typedef __SIZE_TYPE__ size_t;
typedef __mbstate_t mbstate_t;
typedef __CHAR16_TYPE__ char16_t;
size_t mbrtoc16(char16_t *, const char *, size_t, mbstate_t *), c16rtomb(char *, char16_t, mbstate_t *);
typedef __CHAR32_TYPE__ char32_t;
size_t mbrtoc32(char32_t *, const char *, size_t, mbstate_t *), c32rtomb(char *, char32_t, mbstate_t *);
#ifdef __USE_ISOC2X
typedef unsigned char char8_t;
size_t mbrtoc8(char8_t *, const char *, size_t, mbstate_t *), c8rtomb(char *, char8_t, mbstate_t *);
#endif
#endif
