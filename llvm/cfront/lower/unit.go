// Package lower turns a checked translation unit into the small form of package llvm.
//
// unit.go lowers each function and global when it is first named, and global.go gives the globals
// their contents. A builder (function.go) walks one body: statement.go and condition.go make the
// blocks, scope.go the lifetimes, and expression.go, place.go, arithmetic.go, call.go and
// assembly.go the instructions.
//
// A scalar whose address is never taken is a register from the start. The value of a record or a
// vector is its address. A floating-point value is its bits, and float.go lowers the
// operations on it.
package lower

import (
	"fmt"
	"slices"

	"halts/llvm"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// Options say what to lower, and for which machine.
type Options struct {
	Machine llvm.Target
	Ints    llvm.Ints
	Wrapv   bool     // this file's signed arithmetic wraps, whatever Ints says
	Roots   []string // lower only the functions that these reach, if the file defines any of them
	Exports bool     // lower all that other files can name, too

	StrictArrays bool // an array in a structure has bounds of its own
	MarksScopes  bool // say where each variable ends, for llvm.Program.CheckLeaks

	StrictFloats bool // each operation on a float or a double is rounded to its type, as IEEE 754 says
	Fuses        bool // except that a product may go into a sum as it is
}

type unit struct {
	Options
	source        *token.Stream
	program       *llvm.Program
	pointer, size llvm.Type
	symbols       map[string]*typed.Object // by the name that the linker knows, and by that of the source
	addresses     map[*typed.Object]llvm.Operand
	presence      map[*typed.Object]*llvm.Global // tells whether a weak symbol is defined anywhere
	shapes        map[*types.Type]*llvm.Shape
	shadows       map[shadowed]*llvm.Global
	assembly      *llvm.Function
	pending       []func()
}

// Unit lowers a translation unit. The error is an *llvm.Error.
func Unit(checked *typed.Unit, o Options) (p *llvm.Program, err error) {
	u := &unit{Options: o, source: checked.Source, program: &llvm.Program{Target: o.Machine},
		pointer: o.Machine.Pointer(), size: llvm.Unsigned(o.Machine.PointerBits),
		symbols:   make(map[string]*typed.Object, len(checked.Objects)),
		addresses: map[*typed.Object]llvm.Operand{}, presence: map[*typed.Object]*llvm.Global{}, shapes: map[*types.Type]*llvm.Shape{},
		shadows: map[shadowed]*llvm.Global{}}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *llvm.Error:
			p, err = nil, r
		default:
			panic(r)
		}
	}()
	u.index(checked.Objects)
	for _, root := range u.roots(checked.Objects) {
		u.address(root)
	}
	u.addAliases(checked.Objects)
	u.program.StrayClaims = u.strayClaims()
	for i := 0; i < len(u.pending); i++ {
		u.pending[i]()
	}
	if e := checked.Unmodelled; e != nil {
		u.program.Uncalled = &llvm.Instr{Op: llvm.Unsupported, Dst: llvm.NoReg, Pos: u.source.Where(e.At), Name: e.Name}
	}
	u.program.MatchCalls(func(f *llvm.Function) *llvm.Function { return f })
	return u.program, nil
}

func (u *unit) index(objects []*typed.Object) {
	for _, o := range objects {
		if o.Storage != typed.Private {
			u.symbols[o.Name] = o
		}
	}
	for _, o := range objects {
		if old := u.symbols[o.Symbol]; o.Symbol != "" && o.Defined && (old == nil || !old.Defined) {
			u.symbols[o.Symbol] = o
		}
	}
}

// roots returns the definitions to start from. Every global that other files can name is among
// them, since code that we do not see may follow the pointers in it.
func (u *unit) roots(objects []*typed.Object) (roots []*typed.Object) {
	for _, name := range u.Roots {
		if o := u.symbols[name]; o != nil && u.definition(o) != nil {
			roots = append(roots, u.definition(o))
		}
	}
	functions := len(roots) == 0 || u.Exports
	for _, o := range objects {
		if o.Defined && (o.Used || o.Uncalled || u.isExported(o) && (functions || o.Body == nil)) {
			roots = append(roots, o)
		}
	}
	return roots
}

// isExported reports whether other files can name o. An inline definition in a header is this
// file's own copy; one in the file itself is what the user asks about.
func (u *unit) isExported(o *typed.Object) bool {
	return o.Storage == typed.External && !(o.Inline && u.source.File(u.source.Tokens[o.At].Pos).IncludedAt != 0)
}

// definition returns o if it is defined, or else the definition that it is an alias of, or nil.
func (u *unit) definition(o *typed.Object) *typed.Object {
	for steps := len(u.symbols); o != nil && !o.Defined; steps-- {
		o = u.symbols[o.AliasOf]
		if steps == 0 {
			return nil
		}
	}
	return o
}

// addAliases gives the linker the other names of the definitions.
func (u *unit) addAliases(objects []*typed.Object) {
	for _, o := range objects {
		switch to := u.definition(o); {
		case o.Storage == typed.Private || to == nil:
		case to == o && o.Symbol != "" && !o.Inline:
			u.addAlias(o.Symbol, o, false)
		case to != o && o.Storage == typed.External && (u.Exports || to.Body == nil || !slices.ContainsFunc(u.Roots, u.defines)):
			u.addAlias(o.Name, to, true)
		}
	}
}

func (u *unit) defines(name string) bool { return u.definition(u.symbols[name]) != nil }

func (u *unit) addAlias(name string, to *typed.Object, exported bool) {
	address := u.address(to)
	u.program.Aliases = append(u.program.Aliases, llvm.Alias{Name: name, To: address, Exported: exported})
}

// address returns the address of a function or a global, which is lowered in due course.
func (u *unit) address(o *typed.Object) llvm.Operand {
	if to := u.definition(o); to != nil && (o.Storage == typed.Internal || !o.Weak || !u.Exports) { // else another file may define it
		o = to
	}
	if address, ok := u.addresses[o]; ok {
		return address
	}
	if o.Type.Kind == types.Function {
		u.addresses[o] = u.functionAddress(u.function(o))
	} else {
		u.addresses[o] = u.globalAddress(u.global(o))
	}
	u.followLabel(o)
	return u.addresses[o]
}

// followLabel makes a name that is only declared an alias of the symbol that it stands for.
func (u *unit) followLabel(o *typed.Object) {
	symbol := o.Symbol
	if symbol == "" && u.definition(o) == nil {
		symbol = o.AliasOf // a weak reference
	}
	if o.Defined || symbol == "" || symbol == o.Name {
		return
	}
	if u.symbols[symbol] == nil {
		u.symbols[symbol] = &typed.Object{Name: symbol, At: o.At, Type: o.Type, Storage: typed.External}
	}
	u.addAlias(o.Name, u.symbols[symbol], false)
}

func (u *unit) function(o *typed.Object) *llvm.Function {
	f, t := u.newFunction(o.Name, u.source.Where(o.At)), o.Type
	f.Static, f.Weak, f.Used = o.Defined && !u.isExported(o), o.Weak || o.Inline, o.Used
	f.NoReturn, f.Variadic, f.Shape = o.NoReturn, t.Signature.Variadic, u.functionShape(o)
	f.Demands = o.Demands
	f.ByAddress = t.Elem.IsAggregate() || slices.ContainsFunc(t.Signature.Parameters, (*types.Type).IsAggregate)
	if !t.Elem.IsAggregate() {
		f.Result = u.typeOf(t.Elem)
	}
	if o.Body != nil {
		u.pending = append(u.pending, func() { u.define(f, o) })
	}
	return f
}

func (u *unit) newFunction(name string, pos llvm.Pos) *llvm.Function {
	f := &llvm.Function{Name: name, Source: name, Pos: pos}
	u.program.Functions = append(u.program.Functions, f)
	return f
}

func (u *unit) globalAddress(g *llvm.Global) llvm.Operand {
	return llvm.Operand{Kind: llvm.IsGlobal, Type: u.pointer, Global: g}
}

func (u *unit) functionAddress(f *llvm.Function) llvm.Operand {
	return llvm.Operand{Kind: llvm.IsFunction, Type: u.pointer, Function: f}
}

// unique makes a name for a global that no identifier and no other global has.
func (u *unit) unique(name string) string { return fmt.Sprintf("%s.%d", name, len(u.program.Globals)) }

// typeOf returns the type of a register for a value of type t.
func (u *unit) typeOf(t *types.Type) llvm.Type {
	switch t.Kind {
	case types.Void:
		return llvm.Type{}
	case types.Integer:
		return t.Range()
	case types.Float, types.Complex:
		if isExtended(t) {
			return extended
		}
		return llvm.Unsigned(8 * int(t.Size()))
	}
	return u.pointer
}

// storedAs returns the type of a scalar in memory, where it fills its bytes.
func (u *unit) storedAs(t *types.Type) llvm.Type {
	stored := u.typeOf(t)
	stored.Bits = uint16(8 * t.Size())
	return stored
}

var (
	byteType = llvm.Unsigned(8)
	wideType = llvm.Signed(64)
)
