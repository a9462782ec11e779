#ifndef _NET_IF_H
#define _NET_IF_H 1
#include "../features.h"
#define IF_NAMESIZE 16
struct if_nameindex { unsigned if_index; char *if_name; } *if_nameindex(void);
unsigned if_nametoindex(const char *);
char *if_indextoname(unsigned, char *);
void if_freenameindex(struct if_nameindex *);
#ifdef __USE_MISC
#include "../sys/socket.h"
#define IFNAMSIZ 16
#define IFHWADDRLEN 6
#define IFF_UP 1
#define IFF_BROADCAST 2
#define IFF_DEBUG 4
#define IFF_LOOPBACK 8
#define IFF_POINTOPOINT 16
#define IFF_NOTRAILERS 32
#define IFF_RUNNING 64
#define IFF_NOARP 128
#define IFF_PROMISC 256
#define IFF_ALLMULTI 512
#define IFF_MASTER 1024
#define IFF_SLAVE 2048
#define IFF_MULTICAST 0x1000
#define IFF_PORTSEL 0x2000
#define IFF_AUTOMEDIA 0x4000
#define IFF_DYNAMIC 0x8000
struct ifreq {
  char ifr_name[16];
  union {
    struct sockaddr ifr_addr, ifr_dstaddr, ifr_broadaddr, ifr_netmask, ifr_hwaddr;
    short ifr_flags; int ifr_ifindex, ifr_metric, ifr_mtu, ifr_qlen; char *ifr_data, ifr_newname[16]; long __map[sizeof(long) == 4 ? 4 : 3];
  };
};
struct ifconf { int ifc_len; union { char *ifc_buf; struct ifreq *ifc_req; }; };
#endif
#endif
