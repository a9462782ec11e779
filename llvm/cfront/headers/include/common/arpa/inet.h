#ifndef _ARPA_INET_H
#define _ARPA_INET_H 1
#include "../netinet/in.h"
in_addr_t inet_addr(const char *), inet_network(const char *);
char *inet_ntoa(struct in_addr);
const char *inet_ntop(int, const void *, char *, socklen_t);
int inet_pton(int, const char *, void *);
#ifdef __USE_MISC
int inet_aton(const char *, struct in_addr *);
#endif
#endif
