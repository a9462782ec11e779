package irfile

import (
	"strings"

	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"

	"halts/llvm"
)

// module is the state of lowering a file.
type module struct {
	*source
	at      llvm.Pos // in the file, of what is being lowered
	program *llvm.Program
	pointer llvm.Type

	alignments alignments
	layouts    map[types.Type]*layout
	nesting    int
	signs      signs

	functions map[*ir.Func]*llvm.Function
	globals   map[*ir.Global]*llvm.Global
	broken    map[*llvm.Global]unsupported // why its initial contents are not modelled
	assembly  *llvm.Function               // stands for inline assembly that touches memory
}

func (m *module) readTarget() {
	triple, dataLayout := m.settings["triple"], m.settings["datalayout"]
	t, known := findTarget(unquote(triple.at(3)))
	if !known {
		fail(m.pos(triple[0]), "the target %s is not supported: it must be x86_64, i386, aarch64, arm, riscv32 or riscv64", triple.at(3))
	}
	text := t.dataLayout
	if dataLayout != nil {
		text = unquote(dataLayout.at(3))
	}
	m.alignments, known = readDataLayout(text, t)
	if !known {
		fail(m.pos(dataLayout[0]), "the data layout is not supported: it must be little-endian, with the pointers of %s", t.Name)
	}
	m.program, m.pointer = &llvm.Program{Target: t.Target}, t.Pointer()
}

func (m *module) lower(parsed *ir.Module) {
	m.layouts, m.signs, m.broken = map[types.Type]*layout{}, signs{}, map[*llvm.Global]unsupported{}
	m.functions, m.globals = map[*ir.Func]*llvm.Function{}, map[*ir.Global]*llvm.Global{}
	for _, f := range parsed.Funcs {
		m.eachOperation(f, func(op operation, note tokens) { m.signs.observe(f, op, note) })
	}
	for _, f := range parsed.Funcs {
		m.declareFunction(f)
	}
	for _, g := range parsed.Globals {
		m.declareGlobal(g)
	}
	for _, a := range parsed.Aliases {
		m.declareAlias(a)
	}
	if len(parsed.IFuncs) > 0 {
		m.noteUncalled()
	}
	m.initialiseGlobals(parsed.Globals)
	m.markUsed(parsed.Globals)
	for _, f := range parsed.Funcs {
		if len(f.Blocks) > 0 {
			m.define(f)
		}
	}
	m.program.MatchCalls(func(f *llvm.Function) *llvm.Function { return f })
	m.program.Number()
	for _, f := range m.program.Functions {
		if err := llvm.Validate(&llvm.Program{Functions: []*llvm.Function{f}}); err != nil {
			fail(f.Pos, "invalid IR: %s", err)
		}
	}
}

// nameOf returns the name of a global or a function, as source.symbols has it.
func nameOf(id ir.GlobalIdent) string {
	if id.IsUnnamed() {
		return id.Ident()[1:]
	}
	return id.GlobalName
}

// symbol returns how a global or a function is written, and makes it the place of errors.
func (m *module) symbol(id ir.GlobalIdent) *symbol {
	sym := m.symbols[nameOf(id)]
	m.at = m.pos(sym.header[0])
	return sym
}

// eachOperation visits the instructions and terminators of f, each with its tokens.
func (m *module) eachOperation(f *ir.Func, visit func(operation, tokens)) {
	notes := m.symbol(f.GlobalIdent).notes
	next := func(op any) {
		if len(notes) == 0 {
			fail(m.at, "syntax error: an instruction with a result needs a name for it")
		}
		m.at = m.pos(notes[0][0])
		visit(op.(operation), notes[0])
		notes = notes[1:]
	}
	for _, b := range f.Blocks {
		for _, in := range b.Insts {
			next(in)
		}
		next(b.Term)
	}
}

func isStatic(l enum.Linkage) bool { return l == enum.LinkageInternal || l == enum.LinkagePrivate }

func isWeak(l enum.Linkage) bool {
	return l == enum.LinkageWeak || l == enum.LinkageWeakODR || l == enum.LinkageLinkOnce || l == enum.LinkageLinkOnceODR
}

// attempt runs lower, and returns why it gave up, if it did.
func attempt(lower func()) (reason unsupported) {
	defer func() {
		fault := recover()
		var gaveUp bool
		reason, gaveUp = fault.(unsupported)
		if fault != nil && !gaveUp {
			panic(fault)
		}
	}()
	lower()
	return ""
}

func (m *module) declareFunction(f *ir.Func) {
	sym, name := m.symbol(f.GlobalIdent), nameOf(f.GlobalIdent)
	// Each file may have its own copy of an inline function.
	static := isStatic(f.Linkage) || f.Linkage == enum.LinkageAvailableExternally
	to := &llvm.Function{
		Name:     name,
		Static:   static,
		Weak:     isWeak(f.Linkage),
		Variadic: f.Sig.Variadic,
		NoReturn: m.hasAttribute(sym, "noreturn"),
	}
	to.Source, to.Pos = m.identify(name)
	m.functions[f] = to
	if strings.HasPrefix(name, "llvm.") || name == unsupportedName {
		return
	}
	m.program.Functions = append(m.program.Functions, to)
	if reason := attempt(func() { m.declareSignature(f, to, sym) }); reason != "" && len(f.Blocks) > 0 {
		fail(m.at, "%s takes or returns %s, which is not supported", name, reason)
	}
	to.Params = len(to.Registers)
}

func (m *module) declareSignature(f *ir.Func, to *llvm.Function, sym *symbol) {
	if isAggregate(f.Sig.RetType) {
		to.NewRegister("", m.pointer)
	} else {
		to.Result = m.scalar(f.Sig.RetType, m.signs.isSigned(resultOf{f}))
	}
	for _, p := range f.Params {
		for _, l := range m.leaves(p.Typ, m.signs.isSigned(p)) {
			to.NewRegister(m.variableName(sym, p.Ident()), l.Type)
		}
	}
	if f.Sig.Variadic && len(f.Blocks) > 0 {
		to.NewRegister("", m.pointer)
	}
}

func (m *module) declareGlobal(g *ir.Global) {
	sym, name := m.symbol(g.GlobalIdent), nameOf(g.GlobalIdent)
	if among(name, " llvm.global_ctors llvm.global_dtors ") || llvm.RunsUncalled(unquote(sym.header.after("section"))) {
		m.noteUncalled()
	}
	to := &llvm.Global{
		Name:     name,
		Size:     m.layoutOf(g.ContentType).size,
		Constant: g.Immutable,
		External: g.Init == nil,
		Static:   isStatic(g.Linkage),
		Weak:     isWeak(g.Linkage),
	}
	to.Source, to.Pos = m.identify(name)
	if g.Linkage == enum.LinkagePrivate {
		to.Source = ""
	}
	if to.External && to.Size == 0 {
		to.Size = -1
	}
	m.globals[g] = to
	if !strings.HasPrefix(name, "llvm.") {
		m.program.Globals = append(m.program.Globals, to)
	}
}

// markUsed marks what the lists llvm.used and llvm.compiler.used name.
func (m *module) markUsed(globals []*ir.Global) {
	for _, list := range globals {
		if !among(m.globals[list].Name, " llvm.used llvm.compiler.used ") {
			continue
		}
		members, _ := parts(list.Init)
		for _, member := range members {
			switch used := resolve(member).(type) {
			case *ir.Func:
				m.functions[used].Used = true
			case *ir.Global:
				m.globals[used].Used = true
			}
		}
	}
}

func (m *module) noteUncalled() {
	m.program.Uncalled = &llvm.Instr{Op: llvm.Unsupported, Dst: llvm.NoReg, Pos: m.at, Name: "a constructor, a destructor or an ifunc"}
}

// declareAlias lets other files use an alias. A weak one becomes a declaration, since they may define it.
func (m *module) declareAlias(a *ir.Alias) {
	name := nameOf(a.GlobalIdent)
	if isStatic(a.Linkage) || m.symbols[name] == nil {
		return
	}
	switch to := resolve(a.Aliasee).(type) {
	case *ir.Func:
		m.program.Aliases = append(m.program.Aliases, llvm.Alias{Name: name, To: m.constant(to), Exported: true})
		if isWeak(a.Linkage) {
			f, stub := &ir.Func{GlobalIdent: a.GlobalIdent, Sig: to.Sig}, *m.functions[to]
			stub.Name, stub.Source, stub.Static, stub.NoReturn = name, name, false, false
			a.Aliasee, m.functions[f], m.program.Functions = f, &stub, append(m.program.Functions, &stub)
		}
	case *ir.Global:
		m.program.Aliases = append(m.program.Aliases, llvm.Alias{Name: name, To: m.constant(to), Exported: true})
		if isWeak(a.Linkage) {
			g, stub := &ir.Global{GlobalIdent: a.GlobalIdent, ContentType: to.ContentType}, *m.globals[to]
			stub.Name, stub.Static, stub.External = name, false, true
			a.Aliasee, m.globals[g], m.program.Globals = g, &stub, append(m.program.Globals, &stub)
		}
	}
}

// initialiseGlobals lowers the initial contents. Where that fails, each use of the global is
// Unsupported, and so is each use of a global that leads to it.
func (m *module) initialiseGlobals(globals []*ir.Global) {
	var failed []*llvm.Global
	users := map[*llvm.Global][]*llvm.Global{}
	for _, g := range globals {
		to := m.globals[g]
		m.symbol(g.GlobalIdent)
		if g.Init == nil {
			continue
		}
		if reason := attempt(func() { m.initialise(g, 0, g.ContentType, g.Init) }); reason != "" {
			m.broken[to], failed = reason, append(failed, to)
		}
		for _, d := range to.Data {
			users[d.Value.Global] = append(users[d.Value.Global], to)
		}
	}
	for i := 0; i < len(failed); i++ {
		g := failed[i]
		if !g.Static && !strings.HasPrefix(g.Name, "llvm.") { // another file could read it
			fail(g.Pos, "%s is initialised with %s, which is not supported", g.Name, m.broken[g])
		}
		for _, user := range users[g] {
			if m.broken[user] == "" {
				m.broken[user], failed = m.broken[g], append(failed, user)
			}
		}
	}
}
