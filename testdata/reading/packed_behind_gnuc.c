// __GNUC__ is defined, so the structure has five bytes.
#include <string.h>
#ifdef __GNUC__
#define PACKED __attribute__((packed))
#else
#define PACKED
#endif
struct PACKED H { char t; int len; };
int main(void) { struct H h; char raw[8] = {0}; memcpy(&h, raw, 8); return 0; }

// termination: unknown
// memory safety: refuted
