package compiler

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"halts/llvm/cfront/target"
)

func TestTargetsByNameAndFlags(t *testing.T) {
	for _, test := range []struct{ name, flags, triple, macro string }{
		{"x86_64-pc-linux-gnu", "", "x86_64-linux-gnu", "__x86_64__ 1"},
		{"x86_64-redhat-linux", "-m32", "i386-linux-gnu", "__i386__ 1"},
		{"i686-linux-gnu", "-m64", "x86_64-linux-gnu", "__LP64__ 1"},
		{"x86_64-alpine-linux-musl", "", "x86_64-linux-musl", "__INT_FAST16_TYPE__ int"},
		{"arm64", "", "aarch64-linux-gnu", "__aarch64__ 1"},
		{"aarch64-none-elf", "", "aarch64-none-elf", "__INT_FAST8_TYPE__ int"},
		{"arm", "", "arm-linux-gnueabihf", "__ARM_PCS_VFP 1"},
		{"arm-poky-linux-gnueabi", "", "arm-linux-gnueabi", "__SOFTFP__ 1"},
		{"arm-poky-linux-gnueabi", "-mfloat-abi=hard -mcpu=cortex-a9", "arm-linux-gnueabihf", "__ARM_NEON 1"},
		{"thumbv7em-none-eabihf", "", "arm-none-eabi", "__ARM_FP 4"},
		{"armv6m-none-eabi", "-mcpu=cortex-m3", "arm-none-eabi", "__ARM_ARCH_7M__ 1"},
		{"riscv32", "", "riscv32-unknown-elf", "__INT32_TYPE__ long int"},
		{"riscv-none-embed", "", "riscv32-unknown-elf", "__riscv_xlen 32"},
		{"riscv64", "", "riscv64-linux-gnu", "__riscv_flen 64"},
		{"riscv64-unknown-elf", "-march=rv32imc -mabi=ilp32", "riscv32-unknown-elf", "__INT32_TYPE__ long int"},
		{"", "-mcpu=cortex-m4 -mthumb", "arm-none-eabi", "__ARM_ARCH_7EM__ 1"},
		{"", "-march=rv32imac", "riscv32-unknown-elf", "__riscv_atomic 1"},
		{"", "-mcpu=cortex-a53", "aarch64-linux-gnu", "__ARM_FEATURE_CRC32 1"},
		{"", "-target i386 --target=aarch64-linux-gnu", "aarch64-linux-gnu", "__halts__ 1"},
		{"i386", "--target=avr -std=c23", "i386-linux-gnu", "__STDC_VERSION__ 202311L"},
	} {
		c := mustConfigure(t, test.name, test.flags)
		if c.Headers.Triple != test.triple || !strings.Contains(c.Predefined, "#define "+test.macro+"\n") {
			t.Errorf("%s %s: got %s, want %s with %s", test.name, test.flags, c.Headers.Triple, test.triple, test.macro)
		}
		if family := mustConfigure(t, c.Machine.Name, ""); family.Machine != c.Machine {
			t.Errorf("%v is not its own family", c.Machine)
		}
	}
}

func TestOtherTargetsAreRefused(t *testing.T) {
	for name := range strings.FieldsSeq(`avr mips-linux-gnu armeb-none-eabi aarch64_be-linux-gnu x86_64-w64-mingw32 x86_64-pc-windows-msvc
		arm64-apple-darwin x86_64-linux-gnux32 aarch64-linux-gnu_ilp32 aarch64-linux-android i686-elf`) {
		if _, err := Configure(name, nil); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestFlagsThatCannotBeHonouredAreNamed(t *testing.T) {
	for name, flags := range map[string]string{
		"x86_64": `-mx32 -m16 -mms-bitfields -mlong-double-64 -mabi=ms -march=native -mthumb -mcpu=cortex-m4 -std=c++17 -fpack-struct=3 -ftrapv -fopenmp
			-fsingle-precision-constant -fexec-charset=IBM1047 -fsso-struct=big-endian -fnew-idea -I- -undef -trigraphs -Ofoo @left.rsp`,
		"arm-none-eabi": "-mbig-endian -mabi=apcs-gnu -mstructure-size-boundary=32 -mcpu=cortex-m99 -mcpu=cortex-m4+magic -mfpu=fpa -m32",
		"aarch64":       "-mabi=ilp32 -mbig-endian -march=armv8-a+sve",
		"riscv32":       "-march=rv32iq -march=rv32 -march=i -mabi=lp64 -mbig-endian",
	} {
		for flag := range strings.FieldsSeq(flags) {
			_, err := Configure(name, []string{"-O2", flag, "-g"})
			if refusal, is := errors.AsType[*target.FlagError](err); !is || refusal.Flag != flag {
				t.Errorf("%s %s: got %v", name, flag, err)
			}
		}
	}
}

func TestHarmlessFlagsChangeNothing(t *testing.T) {
	got := mustConfigure(t, "arm-none-eabi", `-c a.c -o a.o -Wall -Werror=format -Wl,-z,now -Wa,-a -g3 -MMD -MP -MF a.d -MT a.o -Wp,-MD,a.d -pipe -x c
		-ffunction-sections -fno-strict-aliasing -fno-builtin-memcpy -flto=auto -fno-tree-loop-distribute-patterns --specs=nano.specs -mtune=cortex-m4
		--param max-inline-insns-single=500 -Xlinker -fwrapv -T link.ld -lm -mlittle-endian -O0 -fno-trapv`)
	if want := mustConfigure(t, "arm-none-eabi", ""); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

// Every flag that -O3 turns on in gcc keeps a program's meaning, so a build may name any of them.
func TestOptimisationsAreAccepted(t *testing.T) {
	out, err := exec.Command(needGCC(t, "x86_64", "gcc"), "-Q", "-O3", "--help=optimizers").Output()
	if err != nil || !strings.Contains(string(out), "[enabled]") {
		t.Fatalf("%v: %s", err, out)
	}
	for line := range strings.Lines(string(out)) {
		if words := strings.Fields(line); len(words) == 2 && words[1] == "[enabled]" {
			if _, err := Configure("x86_64", words[:1]); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestFlagsOfTheABIAndTheDialect(t *testing.T) {
	got := mustConfigure(t, "arm-none-eabi", `-fno-short-enums -funsigned-char -fsigned-char -fpack-struct -fpack-struct=2 -funsigned-bitfields
		-fshort-wchar -std=gnu11 --std c89 -fno-strict-overflow -fms-extensions`)
	want := mustConfigure(t, "arm-none-eabi", "").ABI
	want.ShortEnums, want.CharSigned, want.PackAll, want.Pack, want.UnsignedBitFields, want.WChar = false, true, true, 2, true, target.UnsignedShort
	if got.ABI != want || got.Dialect != (target.Dialect{Year: 1989, GNU89Inline: true, MSExtensions: true, Wrapv: true}) {
		t.Errorf("got %+v and %+v", got.ABI, got.Dialect)
	}
}

func TestMacroFlagsKeepGCCsOrder(t *testing.T) {
	c := mustConfigure(t, "i386", "-Wp,-DA=3,-U,B -DA -D F(x)=x=1 -UA -Xpreprocessor -DC=")
	if want := "#define A 1\n\n#define F(x) x=1\n\n#undef A\n\n#define A 3\n\n#undef B\n\n#define C \n\n"; c.Command != want {
		t.Errorf("got %q", c.Command)
	}
}

func TestWords(t *testing.T) {
	for _, test := range []struct {
		text    string
		windows bool
		want    []string
	}{
		{`cc -DF(x)=x -DS="\"a b\\n\"" 'c\ d' e\ f "" g;h`, false, []string{"cc", "-DF(x)=x", `-DS="a b\n"`, `c\ d`, "e f", "", "g;h"}},
		{`C:\bin\cc.exe -I"C:\my dir" -DS=\"a\" -DC='x'`, true, []string{`C:\bin\cc.exe`, `-IC:\my dir`, `-DS="a"`, "-DC='x'"}},
	} {
		if got, err := Words(test.text, test.windows); err != nil || !slices.Equal(got, test.want) {
			t.Errorf("%s: got %q, %v", test.text, got, err)
		}
	}
	if _, err := Words(`cc "a`, false); err == nil {
		t.Error("an open quote is accepted")
	}
}

func TestResponseFilesNestButNotForEver(t *testing.T) {
	read := func(file string) ([]string, error) {
		return map[string][]string{"a": {"1", "@b", "3"}, "b": {"2"}, "loop": {"@loop", "@loop"}}[file], nil
	}
	if got, err := Expand([]string{"@a", "4"}, read); err != nil || strings.Join(got, "") != "1234" {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := Expand([]string{"@loop"}, read); err == nil {
		t.Error("a file that names itself is accepted")
	}
}

func TestFilesShareOneLibrary(t *testing.T) {
	root := t.TempDir()
	for _, library := range []string{"one", "two"} {
		os.Mkdir(filepath.Join(root, library), 0o755)
		for name := range strings.FieldsSeq("stdio.h stdlib.h string.h ctype.h errno.h assert.h") {
			os.WriteFile(filepath.Join(root, library, name), []byte("#error library "+library+"\n"), 0o644)
		}
	}
	t.Chdir(root)
	plain, one, two := mustConfigure(t, "i386", ""), mustConfigure(t, "i386", "-isystem one"), mustConfigure(t, "i386", "-I two")
	if note, err := ShareLibrary([]*Config{&plain, &one}); note == "" || err != nil {
		t.Errorf("got %q, %v", note, err)
	}
	if _, _, err := plain.Preprocess("a.c", "#include <stdio.h>\n", nil); err == nil || !strings.Contains(err.Error(), "library one") {
		t.Errorf("got %v", err)
	}
	if _, err := ShareLibrary([]*Config{&one, &two}); err == nil {
		t.Error("two libraries are accepted")
	}
}

func FuzzConfigure(f *testing.F) {
	f.Add("arm-none-eabi", "-mcpu=cortex-m4+nofp -Wp,-DA,-Xclang -I 'a b' -std=c99")
	f.Add("", "-march=rv32i2p0_m -mabi= -m -f -O")
	f.Fuzz(func(t *testing.T, name, command string) {
		words, _ := Words(command, false)
		if c, err := Configure(name, words); err == nil && int64(c.Machine.PointerBits) != 8*c.ABI.PointerSize {
			t.Errorf("got %+v", c)
		}
	})
}

func BenchmarkConfigure(b *testing.B) {
	for b.Loop() {
		mustConfigure(b, "x86_64", "-O2 -Wall -I a -DX")
	}
}
