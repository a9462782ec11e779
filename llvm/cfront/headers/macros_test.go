package headers_test

import (
	"testing"

	"halts/llvm"
	"halts/llvm/cfront"
	"halts/llvm/cfront/headers"
	"halts/llvm/interp"
	"halts/llvm/libc"
)

// computed returns the line of the first check that fails.
const computed = `
#define CHECK(c) if (!(c)) return __LINE__
#define IS(T, e) _Generic(e, T: 1, default: 0)
int main(void) {
  fd_set set; FD_ZERO(&set); FD_SET(33, &set); FD_SET(3, &set); FD_CLR(3, &set);
  CHECK(FD_ISSET(33, &set) && !FD_ISSET(3, &set) && !FD_ISSET(1, &set));
  struct timeval a = {1, 900000}, b = {2, 200000}, c;
  timeradd(&a, &b, &c); CHECK(c.tv_sec == 4 && c.tv_usec == 100000);
  timersub(&b, &a, &c); CHECK(c.tv_sec == 0 && c.tv_usec == 300000 && timercmp(&a, &b, <));
  CHECK(WIFEXITED(0x300) && WEXITSTATUS(0x300) == 3 && WIFSIGNALED(0x8b) && WTERMSIG(0x8b) == 11 && !WIFSIGNALED(0x137f));
  CHECK(htons(0x1234) == 0x3412 && ntohl(0x12345678) == 0x78563412 && htobe16(1) == 256 && le32toh(1) == 1);
  struct in6_addr loopback = IN6ADDR_LOOPBACK_INIT;
  CHECK(IN6_IS_ADDR_LOOPBACK(&loopback) && !IN6_IS_ADDR_UNSPECIFIED(&loopback));
  CHECK(CMSG_SPACE(1) == sizeof(struct cmsghdr) + sizeof(size_t) && S_ISDIR(040755) && !S_ISREG(040755));
  unsigned char x = 0xe4;
  CHECK(stdc_leading_ones(x) == 3 && stdc_trailing_zeros(x) == 2 && stdc_first_leading_zero(x) == 4 && stdc_count_zeros(x) == 4);
  CHECK(stdc_bit_ceil(5U) == 8 && stdc_bit_ceil(8U) == 8 && stdc_bit_floor(x) == 128 && stdc_leading_zeros(0U) == 32);
  CHECK(ckd_add(&x, 200, 100) && x == 44 && !ckd_mul(&x, 5, 6) && x == 30);
  CHECK(IS(float, sin(1.0F)) && IS(double, sin(1)) && IS(double, pow(1.0F, 2)) && IS(long double, fmax(1.0L, 2)) && IS(float, fabs(I)));
  CHECK(IS(float complex, sqrt(I)) && IS(float, creal(I)) && IS(long, lround(1.0F)));
  return 0;
}
`

func TestMacrosCompute(t *testing.T) {
	text := headers.Including("arpa/inet.h", "stdbit.h", "stdckdint.h", "sys/stat.h", "sys/time.h", "sys/wait.h", "tgmath.h") + computed
	for _, target := range []string{"x86_64", "i386", "arm-none-eabi"} {
		p, err := cfront.Program("test.c", text, target, cfront.Options{Roots: []string{"main"}})
		if err == nil {
			p, err = libc.Apply(p, llvm.IntsC)
		}
		if err != nil {
			t.Fatal(err)
		}
		p.Number()
		if run := interp.Run(p, interp.Config{Steps: 1e6}); run.Kind != interp.Returned || run.ArbitraryResult || !run.Result.IsZero() {
			t.Errorf("%s: %v %s at %v with result %v", target, run.Kind, run.Message, run.Pos, run.Result)
		}
	}
}
