#ifndef _NETINET_IN_H
#define _NETINET_IN_H 1
#include "../sys/socket.h"
#include "../endian.h"
typedef u_int8_t uint8_t; typedef u_int16_t uint16_t, in_port_t; typedef u_int32_t uint32_t, in_addr_t; typedef u_int64_t uint64_t;
struct in_addr { in_addr_t s_addr; };
struct in6_addr { union { uint8_t __bytes[16]; uint16_t __halves[8]; uint32_t __words[4]; } __as; };
#define s6_addr __as.__bytes
#define s6_addr16 __as.__halves
#define s6_addr32 __as.__words
struct sockaddr_in { sa_family_t sin_family; in_port_t sin_port; struct in_addr sin_addr; unsigned char sin_zero[8]; };
struct sockaddr_in6 { sa_family_t sin6_family; in_port_t sin6_port; uint32_t sin6_flowinfo; struct in6_addr sin6_addr; uint32_t sin6_scope_id; };
struct ipv6_mreq { struct in6_addr ipv6mr_multiaddr; unsigned ipv6mr_interface; };
#ifdef __USE_MISC
struct ip_mreq { struct in_addr imr_multiaddr, imr_interface; };
struct ip_mreqn { struct in_addr imr_multiaddr, imr_address; int imr_ifindex; };
struct in_pktinfo { int ipi_ifindex; struct in_addr ipi_spec_dst, ipi_addr; };
#endif
#ifdef __USE_GNU
struct in6_pktinfo { struct in6_addr ipi6_addr; unsigned ipi6_ifindex; };
#endif
extern const struct in6_addr in6addr_any, in6addr_loopback;
uint32_t htonl(uint32_t), ntohl(uint32_t);
uint16_t htons(uint16_t), ntohs(uint16_t);
#define IPPROTO_IP 0
#define IPPROTO_ICMP 1
#define IPPROTO_IGMP 2
#define IPPROTO_TCP 6
#define IPPROTO_UDP 17
#define IPPROTO_IPV6 41
#define IPPROTO_ICMPV6 58
#define IPPROTO_SCTP 132
#define IPPROTO_RAW 255
#define INADDR_ANY 0U
#define INADDR_LOOPBACK 0x7f000001U
#define INADDR_BROADCAST 0xffffffffU
#define INADDR_NONE 0xffffffffU
#define INET_ADDRSTRLEN 16
#define INET6_ADDRSTRLEN 46
#define SOL_IP 0
#define SOL_IPV6 41
#define IP_TOS 1
#define IP_TTL 2
#define IP_HDRINCL 3
#define IP_OPTIONS 4
#define IP_PKTINFO 8
#define IP_RECVTTL 12
#define IP_MTU 14
#define IP_FREEBIND 15
#define IP_MULTICAST_IF 32
#define IP_MULTICAST_TTL 33
#define IP_MULTICAST_LOOP 34
#define IP_ADD_MEMBERSHIP 35
#define IP_DROP_MEMBERSHIP 36
#define IPV6_UNICAST_HOPS 16
#define IPV6_MULTICAST_IF 17
#define IPV6_MULTICAST_HOPS 18
#define IPV6_MULTICAST_LOOP 19
#define IPV6_ADD_MEMBERSHIP 20
#define IPV6_JOIN_GROUP 20
#define IPV6_DROP_MEMBERSHIP 21
#define IPV6_LEAVE_GROUP 21
#define IPV6_V6ONLY 26
#define IPV6_RECVPKTINFO 49
#define IPV6_PKTINFO 50
#define IPV6_TCLASS 67
#define IN_MULTICAST(a) ((in_addr_t)(a) >> 28 == 14)
#define IN6ADDR_ANY_INIT {{{0}}}
#define IN6ADDR_LOOPBACK_INIT {{{[15] = 1}}}
#define __halts_in6(a, i) (((const struct in6_addr *)(a))->s6_addr32[i])
#define __halts_in6_low(a, third) (!__halts_in6(a, 0) && !__halts_in6(a, 1) && __halts_in6(a, 2) == (third))
#define IN6_IS_ADDR_UNSPECIFIED(a) (__halts_in6_low(a, 0) && !__halts_in6(a, 3))
#define IN6_IS_ADDR_LOOPBACK(a) (__halts_in6_low(a, 0) && __halts_in6(a, 3) == 0x1000000)
#define IN6_IS_ADDR_V4MAPPED(a) __halts_in6_low(a, 0xffff0000)
#define IN6_IS_ADDR_MULTICAST(a) (*(const uint8_t *)(a) == 255)
#define IN6_IS_ADDR_LINKLOCAL(a) ((__halts_in6(a, 0) & 0xc0ff) == 0x80fe)
#define IN6_IS_ADDR_SITELOCAL(a) ((__halts_in6(a, 0) & 0xc0ff) == 0xc0fe)
#define IN6_ARE_ADDR_EQUAL(a, b) (!__builtin_memcmp(a, b, 16))
#endif
