package fuzz

import "strings"

// The programs here have a loop behind an unusual call: one from unseen code, one through a pointer of
// another type, or one that yields an arbitrary structure.

// lure returns a loop over the int n. It may be short, long or endless.
func (g *generator) lure() string {
	return g.vary(pick(g,
		"for (;;) {\n«|if (n > 0) break;|if (n-- < 0) break;»\n}",
		"while (n «>|!=|==» «0|1») {\n«|n--;|n--;|n /= 2;»\n}",
		"for (int k = 0; k < «1|3|32»; k«++|++| += n») {\n}",
		"for (unsigned k = «1|n»; k; k «<<=|>>=|*=» «1|2») {\n}",
		"for (unsigned char k = 0; k «<|<=» «n|255»; k++) {\n}",
	))
}

// callbacks returns a program whose loop only unseen code calls.
func (g *generator) callbacks() *Program {
	ends := g.chance(2)
	way := pick(g,
		[4]string{"void (*f)(int)", "", "start(task);", "f"},
		[4]string{"const struct job *j", "", "«static |»const struct job j = {1, task}; start(&j);", "j->run"},
		[4]string{"struct job j", "", "start((struct job){1, task});", "j.run"},
		[4]string{"void", "void enrol(void (*)(int));", "enrol(task); start();", "later"},
		[4]string{"void", "«|const »struct job jobs[] = {{1, task}};", "start();", "jobs[0].run"},
		[4]string{"void", "void (*door)(int);", "door = task; start();", "door"},
	)
	head := when(ends, g.vary("«_Noreturn|__attribute__((noreturn))» ")) + "void start(" + way[0] + ")"
	visible := g.vary("struct job { int id; void (*run)(int); };\n«static |»void task(int n) {\n"+
		pick(g, g.lure(), g.lure(), "char room[2];\nroom[n & «1|3»] = 0;")+"\n}\n$HEAD;\n"+
		way[1]+"\nint main(void) {\n"+way[2]+"\nreturn 0;\n}", "$HEAD", head)
	return g.open(visible, "static void (*later)(int); void enrol(void (*f)(int)) { later = f; }\n"+
		head+" { "+way[3]+"(nondet_int());"+when(ends, " exit(0);")+" }")
}

// mismatch returns a program that calls a function through a pointer of another type.
func (g *generator) mismatch() *Program {
	const integer = "«unsigned char|signed char|short|_Bool|int|unsigned|long long»"
	callee := g.vary(pick(g,
		"static int f(c) "+integer+" c; { return c; }",
		"static int f(c) «unsigned|signed» char c; { return c; }",
		"static "+integer+" f("+integer+" c) { return c; }",
		"static void f(int c) { last = c; }",
		"static int f(«void|int c, int d|int c, ...») { return last; }",
	))
	holder := pick(g,
		[2]string{"static pointer «|const »p = (pointer)f;", "p"},
		[2]string{"static const pointer p[] = {0, (pointer)f};", "p[1]"},
		[2]string{"static pointer get(void) { return (pointer)f; }", "get()"},
		[2]string{"", "((pointer)f)"})
	use := pick(g,
		"for (unsigned i = 0; $P(i & 511) < «100|200|300»; i++) {\nif (i > 400) i = 0;\n}",
		"int n = $P(«256|257|200|-1|2|65536»);\nwhile (n «==|!=|<» «0|1|256») {\n}",
		"int n = $P(nondet_int());\n"+g.lure(),
	)
	return g.open(g.vary("static int last;\n"+callee+"\ntypedef «int|int|"+integer+"» (*pointer)(«||int|"+integer+"»);\n"+
		holder[0]+"\nint main(void) {\n"+use+"\nreturn 0;\n}", "$P", holder[1]), "")
}

// structInputs returns a program that needs two arbitrary structures to be equal.
func (g *generator) structInputs() *Program {
	shape := pick(g, [2]string{"int v;", "v"}, [2]string{"char c; short v;", "v"},
		[2]string{"long pad[4]; int v[2];", "v[1]"}, [2]string{"struct { int v; } in;", "in.v"})
	use := pick(g,
		"while (nondet_record().$V == t) {\nt = !t;\n}",
		"while ((r = nondet_record()).$V == t) {\nt = «!t|1 - t»;\n}",
		"do {\nr = nondet_record();\nt = !t;\n} while (r.$V != t);",
		"for (int k = 0; k < 2; k++) {\nt = «nondet_record().$V - t|t * 2 + nondet_record().$V»;\n}\nwhile (t == 1) {\n}",
	)
	fill := strings.NewReplacer("$V", shape[1], "$R", g.vary("«struct|union» record")).Replace
	return g.open(fill(g.vary("$R { "+shape[0]+" }; $R nondet_record(void);\nint main(void) {\nint t = 0; $R r;\n"+use+"\nreturn 0;\n}")),
		fill("$R nondet_record(void) { static int turn; $R r = {0}; r.$V = turn; turn = !turn; return r; }"))
}
