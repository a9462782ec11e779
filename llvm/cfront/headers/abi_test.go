package headers

import (
	"debug/dwarf"
	"debug/elf"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// The types and constants of the built-in headers are those of the real ones. Both are compiled, and
// the object files tell the layouts, by their debug information, and the values.
func TestTypesAndConstants(t *testing.T) {
	for _, r := range []reference{
		glibc, glibc.with("-D_GNU_SOURCE"), glibc.with("-m32"),
		glibc.with("-m32 -D_FILE_OFFSET_BITS=64"), glibc.with("-m32 -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64"),
		cross("aarch64-linux-gnu"), cross("arm-linux-gnueabihf"), cross("riscv64-linux-gnu"),
		newlib, {"clang-19 --target=riscv64-unknown-elf", "bare", "/usr/include/newlib"},
	} {
		t.Run(r.command, func(t *testing.T) {
			t.Parallel()
			real, ours := r.compilers(t)
			text := r.shared() + probes(ours.must(t, r.shared(), "-E", "-dM"))
			want, got := facts(t, real, text), facts(t, ours, text)
			if r.library != "" { // these come from the compiler's macros, where clang and gcc differ
				maps.DeleteFunc(got, func(name, _ string) bool { return strings.Contains(strings.ToLower(name), "int_fast") })
			}
			compared := 0
			for _, name := range slices.Sorted(maps.Keys(got)) {
				if fact, ok := want[name]; ok {
					if compared++; fact != got[name] {
						t.Errorf("%s is %s, want %s", name, got[name], fact)
					}
				}
			}
			if compared < 700 {
				t.Errorf("only %d facts were compared", compared)
			}
		})
	}
}

// notNumber matches formats, initialisers, and the stack sizes that glibc may compute at run time.
var notNumber = regexp.MustCompile(`^(PRI|SCN)[diouxX]|_INIT|SIGSTKSZ|STACK_MIN`)

var constant = regexp.MustCompile(`(?m)^#define ([A-Z]\w+|L_\w+|_(?:SC|PC|POSIX|IO)_?[A-Z]\w+) [^{\n]+$`)

// probes defines a variable for each constant, with its value, size and sign.
func probes(macros string) string {
	var text strings.Builder
	text.WriteString(`
		#define NUMBER(x) __builtin_choose_expr(__builtin_classify_type(x) == 5, 0, x)
		#define PROBE(x) {__builtin_constant_p(x) ? (double)(x) : 0.5, sizeof((x) + 0), (__typeof__((x) + 0))-1 < 0}
	`)
	for _, m := range constant.FindAllStringSubmatch(macros, -1) {
		if name := m[1]; !notNumber.MatchString(name) {
			fmt.Fprintf(&text, "#ifdef %s\nconst double value_%[1]s[] = PROBE(NUMBER(%[1]s));\n#endif\n", name)
		}
	}
	return text.String()
}

// facts compiles text, and describes its constants and types by name.
func facts(t *testing.T, c compiler, text string) map[string]string {
	path := filepath.Join(t.TempDir(), "facts.o")
	c.must(t, text, "-w", "-c", "-gdwarf-4", "-fno-eliminate-unused-debug-types", "-o", path)
	object, err := elf.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer object.Close()
	found := map[string]string{}
	symbols, _ := object.Symbols()
	data, _ := object.Section(".rodata").Data()
	for _, s := range symbols {
		if name, ok := strings.CutPrefix(s.Name, "value_"); ok {
			found[name] = fmt.Sprintf("%x", data[s.Value:s.Value+s.Size])
		}
	}
	debug, err := object.DWARF()
	if err != nil {
		t.Fatal(err)
	}
	for entries := debug.Reader(); ; {
		entry, _ := entries.Next()
		if entry == nil {
			return found
		}
		name, _ := entry.Val(dwarf.AttrName).(string)
		if entry.Tag == dwarf.TagEnumerator {
			found["enumerator "+name] = fmt.Sprint(entry.Val(dwarf.AttrConstValue))
		} else if (entry.Tag == dwarf.TagTypedef || entry.Tag == dwarf.TagStructType) && name != "" && name[0] != '_' {
			if typ, err := debug.Type(entry.Offset); err == nil && typ.Size() > 0 {
				describe(found, name, typ, 0)
			}
		}
	}
}

func describe(found map[string]string, name string, typ dwarf.Type, offset int64) {
	for named, ok := typ.(*dwarf.TypedefType); ok; named, ok = typ.(*dwarf.TypedefType) {
		typ = named.Type
	}
	kind := ""
	switch typ := typ.(type) {
	case *dwarf.IntType, *dwarf.UintType, *dwarf.CharType, *dwarf.UcharType, *dwarf.FloatType:
		kind = typ.String()
	case *dwarf.StructType:
		for _, f := range typ.Field {
			describe(found, strings.TrimSuffix(name+"."+f.Name, "."), f.Type, offset+f.ByteOffset)
		}
	}
	if !strings.Contains(name, "._") {
		found[name] = fmt.Sprintf("%d bytes at %d %s", typ.Size(), offset, kind)
	}
}

func TestFormatsFitTheirTypes(t *testing.T) {
	text := including("inttypes.h", "stdio.h") + "void f(void) {\n"
	for _, kind := range strings.Fields("8 16 32 64 LEAST8 LEAST16 LEAST32 LEAST64 FAST8 FAST16 FAST32 FAST64 MAX PTR") {
		typ := strings.NewReplacer("least", "_least", "fast", "_fast").Replace(strings.ToLower(kind))
		text += fmt.Sprintf(`{ int%s_t i; uint%[1]s_t u; scanf("%%" SCNd%s "%%" SCNx%[2]s, &i, &u); printf("%%" PRIi%[2]s "%%" PRIu%[2]s, i, u); }`, typ, kind)
	}
	for _, r := range []reference{glibc, glibc.with("-m32"), newlib} {
		t.Run(r.command, func(t *testing.T) {
			_, ours := r.compilers(t)
			ours.must(t, text+"}\n", "-fsyntax-only", "-Werror=format")
		})
	}
}
