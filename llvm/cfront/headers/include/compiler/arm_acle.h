/* ARM's intrinsics. They have no bodies, so their results are arbitrary. */
#ifndef _GCC_ARM_ACLE_H
#define _GCC_ARM_ACLE_H 1
#include <stdint.h>
typedef int32_t int8x4_t, int16x2_t;
typedef uint32_t uint8x4_t, uint16x2_t;
uint32_t __crc32b(uint32_t, uint8_t), __crc32h(uint32_t, uint16_t), __crc32w(uint32_t, uint32_t), __crc32d(uint32_t, uint64_t);
uint32_t __crc32cb(uint32_t, uint8_t), __crc32ch(uint32_t, uint16_t), __crc32cw(uint32_t, uint32_t), __crc32cd(uint32_t, uint64_t);
int32_t __qadd(int32_t, int32_t), __qsub(int32_t, int32_t), __qdbl(int32_t), __ssat(int32_t, unsigned), __ssat16(int32_t, unsigned), __usat16(int32_t, unsigned);
uint32_t __usat(int32_t, unsigned), __sel(uint32_t, uint32_t), __usad8(uint32_t, uint32_t), __usada8(uint32_t, uint32_t, uint32_t);
int32_t __sadd8(int32_t, int32_t), __ssub8(int32_t, int32_t), __sadd16(int32_t, int32_t), __ssub16(int32_t, int32_t), __sasx(int32_t, int32_t), __ssax(int32_t, int32_t);
int32_t __qadd8(int32_t, int32_t), __qsub8(int32_t, int32_t), __qadd16(int32_t, int32_t), __qsub16(int32_t, int32_t), __qasx(int32_t, int32_t), __qsax(int32_t, int32_t);
int32_t __shadd8(int32_t, int32_t), __shsub8(int32_t, int32_t), __shadd16(int32_t, int32_t), __shsub16(int32_t, int32_t), __shasx(int32_t, int32_t), __shsax(int32_t, int32_t);
uint32_t __uadd8(uint32_t, uint32_t), __usub8(uint32_t, uint32_t), __uadd16(uint32_t, uint32_t), __usub16(uint32_t, uint32_t), __uasx(uint32_t, uint32_t), __usax(uint32_t, uint32_t);
uint32_t __uqadd8(uint32_t, uint32_t), __uqsub8(uint32_t, uint32_t), __uqadd16(uint32_t, uint32_t), __uqsub16(uint32_t, uint32_t), __uqasx(uint32_t, uint32_t), __uqsax(uint32_t, uint32_t);
uint32_t __uhadd8(uint32_t, uint32_t), __uhsub8(uint32_t, uint32_t), __uhadd16(uint32_t, uint32_t), __uhsub16(uint32_t, uint32_t), __uhasx(uint32_t, uint32_t), __uhsax(uint32_t, uint32_t);
int32_t __sxtb16(int32_t), __sxtab16(int32_t, int32_t), __smuad(int32_t, int32_t), __smuadx(int32_t, int32_t), __smusd(int32_t, int32_t), __smusdx(int32_t, int32_t);
uint32_t __uxtb16(uint32_t), __uxtab16(uint32_t, uint32_t);
int32_t __smlad(int32_t, int32_t, int32_t), __smladx(int32_t, int32_t, int32_t), __smlsd(int32_t, int32_t, int32_t), __smlsdx(int32_t, int32_t, int32_t);
int32_t __smlabb(int32_t, int32_t, int32_t), __smlabt(int32_t, int32_t, int32_t), __smlatb(int32_t, int32_t, int32_t), __smlatt(int32_t, int32_t, int32_t), __smlawb(int32_t, int32_t, int32_t), __smlawt(int32_t, int32_t, int32_t);
int64_t __smlald(int32_t, int32_t, int64_t), __smlaldx(int32_t, int32_t, int64_t), __smlsld(int32_t, int32_t, int64_t), __smlsldx(int32_t, int32_t, int64_t);
int __saturation_occurred(void);
void __set_saturation_occurred(int), __ignore_saturation(void);
#endif
