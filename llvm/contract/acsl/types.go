package acsl

import (
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/cfront/types"
)

// spelling declares names with a type that the program has no shape for.
type spelling string

func (s spelling) Declare(name string) string {
	if before, after, isInner := strings.Cut(string(s), "*)"); isInner { // a pointer to an array or a function
		return before + "*" + name + ")" + after
	}
	if name == "" || strings.HasSuffix(string(s), "*") {
		return string(s) + name
	}
	return string(s) + " " + name
}

// typeTable has the types that a program uses, by the names that baseOf gives them.
type typeTable struct {
	target llvm.Target
	byName map[string]*llvm.Shape
	seen   map[*llvm.Shape]bool
}

func typesOf(p *llvm.Program) *typeTable {
	t := &typeTable{p.Target, map[string]*llvm.Shape{"void": {C: spelling("void")}}, map[*llvm.Shape]bool{}}
	for _, f := range p.Functions {
		t.add(f.Shape)
		if !f.Model {
			for _, r := range f.Registers {
				t.add(r.Shape)
			}
		}
	}
	for _, g := range p.Globals {
		t.add(g.Shape)
	}
	for name, scalar := range basicTypes(p.Target) {
		if t.byName[name] == nil {
			t.byName[name] = &llvm.Shape{Kind: llvm.IntegerShape, Size: scalar.Size(), Scalar: scalar, C: spelling(name)}
		}
	}
	return t
}

// basicTypes returns the types that a contract may name even if the program does not use them.
func basicTypes(target llvm.Target) map[string]llvm.Type {
	return map[string]llvm.Type{
		"char":        {Kind: llvm.Integer, Signed: among(target.Name, "x86_64 i386"), Bits: 8},
		"signed char": llvm.Signed(8), "unsigned char": llvm.Unsigned(8),
		"short int": llvm.Signed(16), "unsigned short int": llvm.Unsigned(16),
		"int": llvm.Signed(32), "unsigned int": llvm.Unsigned(32),
		"int8_t": llvm.Signed(8), "uint8_t": llvm.Unsigned(8),
		"int16_t": llvm.Signed(16), "uint16_t": llvm.Unsigned(16),
		"int32_t": llvm.Signed(32), "uint32_t": llvm.Unsigned(32),
		"int64_t": llvm.Signed(64), "uint64_t": llvm.Unsigned(64),
		"size_t": llvm.Unsigned(target.PointerBits),
	}
}

// add notes a type and all that it mentions. Of two with one name, the complete and unqualified one wins.
func (t *typeTable) add(s *llvm.Shape) {
	if s == nil || t.seen[s] {
		return
	}
	t.seen[s] = true
	for _, name := range namesOf(s) {
		if old := t.byName[name]; old == nil || old.Size == 0 && s.Size > 0 || old.Constant && !s.Constant && s.Size == old.Size {
			t.byName[name] = s
		}
	}
	t.add(s.Elem)
	for _, m := range s.Members {
		t.add(m.Shape)
	}
}

// namesOf returns the name that a type has of its own, and then that of its typedef.
func namesOf(s *llvm.Shape) (names []string) {
	t, isC := s.C.(*types.Type)
	switch {
	case !isC:
		return nil
	case t.Kind == types.Struct && t.Record.Tag != "":
		names = append(names, t.Record.String())
	case t.Kind == types.Integer || t.Kind == types.Float:
		names = append(names, baseOf(strings.Fields(t.Scalar.Name)))
	}
	if t.Name != "" {
		names = append(names, t.Name)
	}
	return names
}

func (t *typeTable) find(name typeName) *llvm.Shape {
	s := t.byName[name.base]
	if s == nil {
		fail(name.pos, "the program uses no type '%s'", name.base)
	}
	for range name.stars {
		s = t.pointerTo(s)
	}
	return s
}

func (t *typeTable) pointerTo(s *llvm.Shape) *llvm.Shape {
	pointer := t.target.Pointer()
	return &llvm.Shape{Kind: llvm.PointerShape, Size: pointer.Size(), Scalar: pointer, Elem: s, C: spelling(declare(s, "*"))}
}

func declare(s *llvm.Shape, name string) string {
	if s == nil || s.C == nil {
		return spelling("char").Declare(name)
	}
	return s.C.Declare(name)
}

func isRecord(s *llvm.Shape) bool {
	return s != nil && (s.Kind == llvm.StructShape || s.Kind == llvm.UnionShape)
}

// isAddress reports whether s is that of a pointer or an array.
func isAddress(s *llvm.Shape) bool {
	return s != nil && (s.Kind == llvm.PointerShape || s.Kind == llvm.ArrayShape)
}

func isNumber(s *llvm.Shape) bool {
	return s == nil || s.Kind == llvm.IntegerShape || s.Kind == llvm.BoolShape
}

// sameLayout reports whether two types are alike in memory, apart from what their pointers lead to.
func sameLayout(s, t *llvm.Shape) bool {
	return s.Kind == t.Kind && s.Size == t.Size && slices.EqualFunc(s.Members, t.Members, func(m, n llvm.Member) bool {
		return m.Name == n.Name && m.Offset == n.Offset && m.Shape.Size == n.Shape.Size
	})
}

// alikeDepth is how many members and pointers deep two types of one name are compared.
const alikeDepth = 4

// areAlike is sameLayout, for signs and for what the pointers lead to as well. An incomplete type is like any other.
func areAlike(s, t *llvm.Shape, depth int) bool {
	if s == t || s == nil || t == nil || depth == 0 || s.Size == 0 || t.Size == 0 {
		return true
	}
	return sameLayout(s, t) && s.Scalar == t.Scalar && areAlike(s.Elem, t.Elem, depth-1) &&
		slices.EqualFunc(s.Members, t.Members, func(m, n llvm.Member) bool { return areAlike(m.Shape, n.Shape, depth-1) })
}
