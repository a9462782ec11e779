package fuzz

import "strings"

// The programs here have a main that relies on one cell, and a route by which something out of sight
// may write it:
//
//	static int g; int *open = &g;                   // hidden: void act(void) { *open = 1; }
//	int main(void) { g = 0; act(); while (g) {} }
//
// Cell, route, trigger and reliance are chosen apart. In the safe twin the route leads to another cell.

// route is a way to the cell $T.
type route struct {
	global  bool   // the cell must have static storage
	outside string // declarations
	setup   string // at the start of main
	trigger string // what makes the write happen; by default some call of act
	hidden  string // hidden declarations
	act     string // the body of the hidden function act
}

const (
	setter     = "static void set(void) { $T «= 1|= 0|= 4|--|++»; }\n"
	keeper     = "static void *kept; void keep(void *p) { kept = p; }"
	registrar  = "static void (*later)(void); void enrol(void (*f)(void)) { later = f; }"
	keeps      = "void keep(void *);\n"
	enrols     = "void enrol(void (*)(void));\n"
	writesKept = "*(int *)kept = nondet_int();"
)

var unseenRoutes = []route{
	{global: true, act: "shown = nondet_int();"},
	{global: true, outside: "int *«|const »door = &$T;", act: "*door = nondet_int();"},
	{global: true, outside: "«|const »struct { int n, *p; } door[2] = {{0}, {1, &$T}};", act: "*door[1].p = nondet_int();"},
	{global: true, outside: "static int *inner = &$T; int **door = &inner;", act: "**door = nondet_int();"},
	{global: true, outside: "static int *inner = &$T; extern int *door __attribute__((alias(\"inner\")));", act: "*inner = nondet_int();"},
	{outside: "«|extern »int *door;", setup: "door = &$T;", hidden: "int *door;", act: "*door = nondet_int();"},
	{outside: "void put(«|const »void *);", trigger: "put(&$T);", hidden: "void put(PARAMETER p) { *(int *)p = nondet_int(); }"},
	{outside: keeps, setup: "keep(&$T);", hidden: keeper, act: writesKept},
	{
		outside: keeps,
		setup:   "int *box[2] = {0}; «keep(box); box[1] = &$T|box[1] = &$T; keep(box)»;",
		hidden:  keeper,
		act:     "*((int **)kept)[1] = nondet_int();",
	},
	{outside: "struct box { long a, b; int *p; }; void give(struct box);", setup: "give((struct box){1, 2, &$T});",
		hidden: "static void *kept; void give(struct box b) { kept = b.p; }", act: writesKept},
	{
		outside: "int **slot(void);",
		setup:   "*slot() = &$T;",
		hidden:  "static int *kept; int **slot(void) { return &kept; }",
		act:     writesKept,
	},
	{
		outside: "void *same(void *);",
		setup:   "int *twin = same(&$T);",
		trigger: "*twin = «0|1|4»;",
		hidden:  "void *same(void *p) { return p; }",
	},
	{global: true, outside: setter + "void call(void (*)(void));", trigger: "call(set);", hidden: "void call(void (*f)(void)) { f(); }"},
	{global: true, outside: setter + enrols, setup: "enrol(set);", hidden: registrar, act: "later();"},
	{global: true, outside: setter + "«|const »struct { void (*run)(void); } table = {set};", act: "table.run();"},
	{global: true, outside: setter + "void (*door)(void);", setup: "door = set;", act: "door();"},
	{global: true, outside: "static int *where(void) { return &$T; }\nint *(*door)(void) = where;", act: "*door() = nondet_int();"},
	{global: true, outside: "__attribute__((used)) " + setter, act: "set();"},
}

// triggers are the ways to call act: a declaration, the call, and a hidden definition.
var triggers = [][3]string{
	{"", "act();"},
	{"", "act();"},
	{"static void relay(void) { act(); }", "relay();"},
	{"static void (*«|const »relay)(void) = act;", "relay();"},
	{"extern void (*hook)(void);", "«|if (hook) »hook();", "void (*hook)(void) = act;"},
	{"extern const struct hooks { int n; void (*run)(void); } hooks;", "hooks.run();", "const struct hooks hooks = {1, act};"},
	{"void (*lookup(void))(void);", "lookup()();", "void (*lookup(void))(void) { return act; }"},
}

// reliances are the ways to rely on the cell $X keeping its value over $DO.
var reliances = []string{
	"$X = 0;\n$DO\nwhile ($X«| > 0| == 1») {\n}",
	"$X = 0;\n$DO\nwhile ($X) {\n}",
	"for ($X = 0; $X «<|!=» «2|3»; $X++) {\n$DO\n}",
	"$X = 3;\nwhile ($X > 0) {\n$DO\n$X--;\n}",
	"$X = 0;\n$DO\nif ($X) {\nfor (int k = 0; k < 3; k++) {\n}\n}",
	"$X = 0;\n$DO\nfor (int k = 0; k <= $X; k++) {\n}",
	"char room[1];\n$X = 0;\n$DO\nroom[$X & 1] = 0;",
}

func (g *generator) unseen() *Program { return g.along(pick(g, unseenRoutes...)) }

// along returns a program that relies on a cell, and has the route.
func (g *generator) along(r route) *Program {
	cells := []string{"own", "own", "row[1]", "pair.b", "shown"}
	if !r.global {
		cells = append(cells, "local", "local", "frame[1]")
	}
	cell := pick(g, cells...)
	if r.outside == "" {
		cell = pick(g, cell, "shown", "shown")
	}
	target, trigger := pick(g, cell, cell, "decoy"), [3]string{1: r.trigger}
	if r.trigger == "" {
		trigger = pick(g, triggers...)
	}
	visible := g.vary(strings.Join([]string{
		"static int own, decoy, row[2]; static struct duo { int a, b; } pair; int shown;",
		when(r.act != "", "void act(void);"), r.outside, trigger[0],
		"int main(void) {", "int local = 0, frame[2] = {0};", r.setup,
		strings.Replace(pick(g, reliances...), "$DO", trigger[1], 1), "return 0;\n}",
	}, "\n"), "$X", cell, "$T", target)
	hidden := strings.Replace(r.hidden, "PARAMETER", when(strings.Contains(visible, "put(const"), "const ")+"void *", 1)
	return g.open(visible, hidden+"\n"+when(r.act != "", "void act(void) { "+r.act+" }\n")+trigger[2])
}

// namesakes returns a program that declares a function of its own under a name from the C library.
func (g *generator) namesakes() *Program {
	name := g.vary("«logf|log|sin|round|pow|floor|exp|abs|rand|srand|time|read|write|index|isdigit|tolower|strlen|getc|putchar|fflush|perror|htons|atoi|bzero|free|malloc»")
	forms := [][3]string{{"void $F(int *p, int n, int m, int k)", "$F(&$T, 0, 0, 0);"}, {"short $F(int *p, int n)", "$F(&$T, 0);"}}
	if strings.Contains(" logf log sin round pow floor exp abs rand srand isdigit tolower putchar htons malloc read write ", " "+name+" ") {
		forms = append(forms, [3]string{"void $F(int *p)", "$F(&$T);"}, [3]string{"int $F(int *p)", "$F(&$T);"})
	}
	form := pick(g, forms...)
	head := g.vary(form[0], "$F", name)
	body := " { *p = nondet_int();" + when(!strings.HasPrefix(head, "void"), " return 0;") + " }"
	return g.along(route{outside: head + ";", trigger: g.vary(form[1], "$F", name), hidden: head + body})
}
