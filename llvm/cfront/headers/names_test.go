package headers

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Each of our prototypes may follow the real headers, so the two agree.
func TestPrototypes(t *testing.T) {
	function := regexp.MustCompile(`(?m)extern .*?(\w+) \([^*].*;`)
	ownTypes := strings.NewReplacer("__sighandler_t", "__typeof__(void (*)(int))", "__clockid_t", "clockid_t", "__halts_off", "off_t",
		"__va_list_tag *", "__builtin_va_list", "__va_list", "__builtin_va_list")
	for _, r := range []reference{glibc, glibc.with("-m32 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE"), newlib} {
		t.Run(r.command, func(t *testing.T) {
			t.Parallel()
			real, ours := r.compilers(t)
			path := filepath.Join(t.TempDir(), "prototypes")
			ours.must(t, r.shared(), "-fsyntax-only", "-aux-info", path)
			listed, _ := os.ReadFile(path)
			text, prototypes := r.shared(), function.FindAllStringSubmatch(string(listed), -1)
			for _, m := range prototypes {
				text += "#undef " + m[1] + "\n" + ownTypes.Replace(m[0]) + "\n"
			}
			if real.must(t, text, "-fsyntax-only"); len(prototypes) < 600 {
				t.Errorf("only %d prototypes were compared", len(prototypes))
			}
		})
	}
}

var (
	macroBody  = regexp.MustCompile(`(?m)^(#define \w+).*|^#undef.*`)
	identifier = regexp.MustCompile(`\b[A-Za-z]\w*`)
)

// A program may use for itself any name that the real header leaves free.
func TestNoSurplusNames(t *testing.T) {
	const harmless = " define typedef extern const volatile struct union enum void char short int long float double signed unsigned sizeof fds_bits "
	for _, r := range []reference{glibc, glibc.with("-std=c99"), glibc.with("-std=c11 -D_POSIX_C_SOURCE=200809L"), newlib} {
		t.Run(r.command, func(t *testing.T) {
			t.Parallel()
			real, ours := r.compilers(t)
			for _, header := range strings.Fields("assert.h ctype.h errno.h limits.h math.h stddef.h stdint.h stdio.h stdlib.h string.h time.h unistd.h") {
				taken := map[string]bool{}
				for _, name := range identifier.FindAllString(real.must(t, including(header), "-E", "-P", "-dD"), -1) {
					taken[name] = true
				}
				text := macroBody.ReplaceAllString(ours.must(t, including(header), "-E", "-P", "-dD"), "$1")
				for _, name := range identifier.FindAllString(text, -1) {
					if !taken[name] && !strings.Contains(harmless, " "+name+" ") {
						t.Errorf("%s takes the name %s", header, name)
						taken[name] = true
					}
				}
			}
		})
	}
}
