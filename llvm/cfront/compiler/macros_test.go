package compiler

import (
	"maps"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"halts/internal/testtool"
)

// leftOut matches the macros that halts does not share with gcc: its own, those of the decimal and
// fixed-point types, those of tuning and of the assembler, and the last digit of the version.
var leftOut = regexp.MustCompile(`^__(halts__|DEC\d|DEC_EVAL|DECIMAL_BID|U?[SL]*(FRACT|ACCUM)_|U?[QHSDT][QA]_|tune_|CET__|GCC_(DE|CON)STRUCTIVE|GCC_HAVE_DWARF2|VERSION__|GNUC_PATCHLEVEL)`)

func definitions(text string) map[string]string {
	macros := map[string]string{}
	for line := range strings.Lines(text) {
		name, body, _ := strings.Cut(strings.TrimPrefix(strings.TrimSpace(line), "#define "), " ")
		if !leftOut.MatchString(name) {
			macros[name] = body
		}
	}
	return macros
}

// compareMacros holds the macros of a target against those of its gcc, under each line of flags.
func compareMacros(t *testing.T, name, program string, variants ...string) {
	t.Parallel()
	path := needGCC(t, name, program)
	for _, flags := range variants {
		out, err := exec.Command(path, append(strings.Fields(flags), "-nostdinc", "-dM", "-E", "-xc", "-")...).Output()
		if err != nil {
			t.Errorf("%s %s: %v", program, flags, err)
			continue
		}
		want, got := definitions(string(out)), definitions(mustConfigure(t, name, flags+" -nostdinc").Predefined)
		if differences := differ(got, want); differences != nil {
			t.Errorf("%s %s: %s", program, flags, strings.Join(differences, "; "))
		}
	}
}

// needGCC returns the path of a program that is gcc 12.2 for a target.
func needGCC(t *testing.T, name, program string) string {
	path := testtool.Need(t, program)
	triple, _ := exec.Command(path, "-dumpmachine").Output()
	version, _ := exec.Command(path, "-dumpfullversion").Output()
	c, _ := Configure(strings.TrimSpace(string(triple)), nil)
	if !strings.HasPrefix(string(version), "12.2.") || c.Machine != mustConfigure(t, name, "").Machine {
		testtool.Lacks(t, "%s is not gcc 12.2 for %s", program, name)
	}
	return path
}

func differ(got, want map[string]string) (differences []string) {
	for _, name := range slices.Sorted(maps.Keys(want)) {
		if body, has := got[name]; !has {
			differences = append(differences, name+" is missing")
		} else if body != want[name] {
			differences = append(differences, name+" is "+body+", not "+want[name])
		}
	}
	for name := range got {
		if _, has := want[name]; !has {
			differences = append(differences, name+" is surplus")
		}
	}
	return differences
}

func mustConfigure(t testing.TB, name, flags string) Config {
	t.Helper()
	c, err := Configure(name, strings.Fields(flags))
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// each returns a pattern with each of some words in place of its %.
func each(pattern, words string) (lines []string) {
	for word := range strings.FieldsSeq(words) {
		lines = append(lines, strings.ReplaceAll(pattern, "%", word))
	}
	return lines
}

func TestMacrosOfLanguageFlags(t *testing.T) {
	compareMacros(t, "x86_64", "gcc", slices.Concat(
		each("-std=%", "c89 gnu89 c90 iso9899:199409 c99 gnu99 c11 gnu11 c17 gnu18 iso9899:2011"),
		each("%", "-ansi -O -O0 -O2 -Os -Oz -Og -Ofast -pthread -g -Wall"),
		each("-f%", `fast-math unsafe-math-optimizations finite-math-only no-math-errno rounding-math signaling-nans no-signed-zeros no-trapping-math
			reciprocal-math pic PIC pie no-pie no-PIC freestanding short-wchar unsigned-char no-signed-char short-enums wrapv gnu89-inline exceptions
			stack-protector stack-protector-all stack-protector-strong sanitize=address,undefined sanitize=thread`),
		[]string{"-O2 -fno-inline", "-O2 -O0", "-funsigned-char -fsigned-char", "-ffast-math -fno-finite-math-only", "-m32 -std=c99"})...)
}

func TestMacrosOfX86(t *testing.T) {
	compareMacros(t, "x86_64", "gcc", slices.Concat(
		[]string{"", "-m32", "-m32 -m64", "-m32 -msse2 -mfpmath=sse", "-m32 -msse -mfpmath=sse", "-mfpmath=387", "-mavx2 -mno-sse4", "-msse4.2 -mno-popcnt", "-mcmodel=large"},
		each("-m32 -march=%", "i386 i486 i586 pentium i686 pentiumpro pentium4 x86-64 haswell"),
		each("-march=%", "nocona core2 x86-64-v2 x86-64-v3 x86-64-v4 nehalem corei7 westmere sandybridge ivybridge haswell core-avx2 broadwell skylake"),
		each("-m%", `sse3 ssse3 sse4 sse4.1 sse4a avx avx2 fma f16c avx512f avx512vbmi avx512ifma avx512vnni aes pclmul sha vaes vpclmulqdq gfni xsaves
			popcnt crc32 lzcnt bmi2 clwb pku rtm cx16 no-sse2 no-sse no-mmx no-red-zone`))...)
}

var armVariants = slices.Concat(
	each("-mcpu=% -mfloat-abi=softfp", `arm7tdmi arm7tdmi-s arm720t arm9tdmi arm920t arm946e-s arm966e-s arm968e-s arm926ej-s arm1136j-s arm1136jf-s
		mpcore arm1176jz-s arm1176jzf-s cortex-m0 cortex-m0plus cortex-m1 cortex-m3 cortex-m4 cortex-m7 cortex-m23 cortex-m33 cortex-m35p cortex-m55
		cortex-r4 cortex-r4f cortex-r5 cortex-r7 cortex-r8 cortex-r52 cortex-a5 cortex-a7 cortex-a8 cortex-a9 cortex-a12 cortex-a15 cortex-a17
		cortex-a32 cortex-a35 cortex-a53 cortex-a57 cortex-a72 cortex-a73 cortex-m4+nofp cortex-m7+nofp.dp cortex-m33+nodsp cortex-m55+nomve
		cortex-m55+nofp cortex-a9+nosimd cortex-a53+crypto`),
	each("-march=% -mthumb -mfloat-abi=softfp", `armv4t armv5te armv6 armv6k armv6-m armv6s-m armv7-a armv7-a+simd armv7-a+neon-vfpv4 armv7ve+fp armv7-r+fp
		armv7-r+fp.sp armv7-m armv7e-m armv7e-m+fp armv7e-m+fp.dp armv7e-m+fpv5 armv8-a armv8-a+crc+simd armv8-r armv8-r+fp.sp armv8-m.base armv8-m.main+fp
		armv8-m.main+dsp+fp.dp armv8.1-m.main armv8.1-m.main+fp armv8.1-m.main+mve armv8.1-m.main+mve.fp`),
	each("-march=% -mfloat-abi=softfp", "armv4 armv5t armv5te+fp armv6 armv6kz+fp armv7-r armv7ve"),
	each("-march=armv7-a -mfloat-abi=hard -mfpu=%", `vfp vfpv3-d16 vfpv3xd vfpv3-fp16 vfpv3xd-fp16 vfpv4 fpv4-sp-d16 fpv5-sp-d16 fpv5-d16 fp-armv8 neon
		neon-fp16 neon-vfpv4 neon-fp-armv8 crypto-neon-fp-armv8`),
	each("-mcpu=cortex-m33 %", "-mcmse -mno-unaligned-access -fno-short-enums -fshort-wchar -fsigned-char -mabi=aapcs-linux -mabi=aapcs -mfp16-format=ieee -fpic"),
	[]string{"", "-mcpu=cortex-m55", "-mcpu=cortex-m4 -mthumb -mfpu=fpv4-sp-d16 -mfloat-abi=hard", "-mcpu=cortex-m7 -mfpu=fpv5-sp-d16 -mfloat-abi=hard"})

func TestMacrosOfBareARM(t *testing.T) {
	compareMacros(t, "arm-none-eabi", "arm-none-eabi-gcc", armVariants...)
}

func TestMacrosOfARM(t *testing.T) {
	compareMacros(t, "arm", "arm-linux-gnueabihf-cpp-12", "", "-marm", "-mfpu=neon", "-mcpu=cortex-a7", "-mfloat-abi=soft", "-fshort-enums", "-march=armv6+fp -marm")
}

func TestMacrosOfAArch64(t *testing.T) {
	compareMacros(t, "aarch64", "aarch64-linux-gnu-cpp-12", slices.Concat(
		each("-march=%", "armv8-a armv8-a+crc+crypto armv8-a+nosimd armv8-a+nofp armv8-a+aes armv8.1-a armv8.2-a+fp16+dotprod armv8.2-a+sha3+sm4 armv8.3-a"),
		each("-mcpu=%", "generic cortex-a34 cortex-a35 cortex-a53 cortex-a57 cortex-a72 cortex-a73 cortex-a55 cortex-a75 cortex-a76 cortex-a77 cortex-a78 cortex-x1 neoverse-n1"),
		[]string{"", "-mgeneral-regs-only", "-mstrict-align", "-mcmodel=tiny", "-mbranch-protection=standard", "-fsigned-char -fshort-enums"})...)
}

func TestMacrosOfRISCV(t *testing.T) {
	compareMacros(t, "riscv64", "riscv64-linux-gnu-cpp-12", slices.Concat(
		each("-march=% -mabi=ilp32", "rv32i rv32imc rv32imac rv32imac_zicsr_zifencei rv32imafc rv32gc rv32i2p0_m2p0 rv32im_zba_zbb_zbs"),
		[]string{"", "-march=rv64imac -mabi=lp64", "-march=rv32imafc -mabi=ilp32f", "-march=rv32gc -mabi=ilp32d", "-march=rv32ec -mabi=ilp32e",
			"-fno-pie", "-fno-pie -mcmodel=medany", "-mcmodel=medlow", "-mno-div -mno-fdiv"})...)
}
