package check

import (
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// binding is what a name means in a scope: an object, an enumerator, or else a type.
type binding struct {
	name   string
	tag    bool // it names a record or an enumeration after its keyword
	t      *types.Type
	object *typed.Object
	value  *typed.Value // of an enumerator or a constexpr scalar
	signed bool         // a typedef that says signed, which matters to bit-fields

	depth    int
	shadowed *binding
}

func (b *binding) isTypedef() bool { return b.object == nil && b.value == nil }

// scopes holds the visible bindings. Each hides the one of its name that came before.
type scopes struct {
	names, tags map[string]*binding
	all         []*binding
	starts      []int // in all, of each open scope
}

// fileDepth is that of the file's scope, which lies inside that of the predeclared names.
const fileDepth = 1

func newScopes() scopes {
	return scopes{names: make(map[string]*binding, 1024), tags: map[string]*binding{}}
}

func (s *scopes) depth() int { return len(s.starts) }

func (s *scopes) table(b *binding) map[string]*binding {
	if b.tag {
		return s.tags
	}
	return s.names
}

func (s *scopes) bind(b *binding) {
	table := s.table(b)
	b.depth, b.shadowed = s.depth(), table[b.name]
	table[b.name] = b
	s.all = append(s.all, b)
}

// inInnermost returns b if the innermost scope declares it, and else nil.
func (s *scopes) inInnermost(b *binding) *binding {
	if b == nil || b.depth != s.depth() {
		return nil
	}
	return b
}

func (s *scopes) open() { s.starts = append(s.starts, len(s.all)) }

// innermost returns the bindings of the innermost scope, which are valid until it is closed.
func (s *scopes) innermost() []*binding { return s.all[s.starts[len(s.starts)-1]:] }

func (s *scopes) close() {
	inner := s.innermost()
	for i := len(inner) - 1; i >= 0; i-- {
		if b := inner[i]; b.shadowed == nil {
			delete(s.table(b), b.name)
		} else {
			s.table(b)[b.name] = b.shadowed
		}
	}
	s.all, s.starts = s.all[:len(s.all)-len(inner)], s.starts[:len(s.starts)-1]
}
