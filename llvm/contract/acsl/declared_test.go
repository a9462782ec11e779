package acsl

import (
	"strings"
	"testing"
)

func TestDeclared(t *testing.T) {
	const packet = "struct packet { int n; char data[] __attribute__((counted_by(n))); };"
	for text, want := range map[string]string{
		"void f(int a[static 4], const char b[static 1]) {}":                                       `\valid(a + (0 .. 3)); \valid_read(b)`,
		"void f(int n, const int a[static n]); void f(int m, const int b[static m]) { (void)&m; }": `\valid_read(b + (0 .. m - 1))`,
		"__attribute__((access(write_only, 1, 2), nonnull)) void f(void *p, int n) {}": `\valid((char *)p + (0 .. n - 1)); ` +
			`p != \null`,
		"__attribute__((access(read_only, 1))) void f(int *p) {}": `p != \null ==> \valid_read(p)`,
		packet + "void f(struct packet *p) {}":                    `\valid(p); \valid(p->data + (0 .. p->n - 1))`,
		packet + "int f(const struct packet *p) { return p ? p->n : 0; }": `p != \null ==> \valid_read(p); ` +
			`p != \null ==> \valid_read(p->data + (0 .. p->n - 1))`,

		"void f(int a[4]) {}":                                        "",
		"void f(int n, int a[static 2 * n]) {}":                      "",
		"void f(int a[static 4], int *other) {}":                     "",
		"void f(char *words[static 4]) {}":                           "",
		"__attribute__((nonnull(1))) void f(int *p) {}":              "",
		"__attribute__((access(read_only, 1, 9))) void f(int *p) {}": "",
		"void f(int a[static 4]); void g(void) { int a[4]; f(a); }":  "",
	} {
		p, _ := program(t, text)
		if got := strings.Join(Declared(p, p.Function("f")).Conditions(), "; "); got != want {
			t.Errorf("%s\nrequires %s", text, got)
		}
	}
}
