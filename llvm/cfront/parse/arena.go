package parse

import "halts/llvm/cfront/syntax"

// arena allocates the most frequent nodes and lists many at a time. They all live as long as the tree.
type arena struct {
	identNodes       slab[syntax.Ident]
	literalNodes     slab[syntax.Literal]
	parenNodes       slab[syntax.Paren]
	binaryNodes      slab[syntax.Binary]
	memberNodes      slab[syntax.Member]
	typedefNodes     slab[syntax.TypedefName]
	specifierNodes   slab[syntax.Specifiers]
	declaratorNodes  slab[syntax.Declarator]
	parameterNodes   slab[syntax.Parameter]
	declarationNodes slab[syntax.Declaration]

	exprLists       lists[syntax.Expr]
	stmtLists       lists[syntax.Stmt]
	itemLists       lists[syntax.InitItem]
	attributeLists  lists[syntax.Attribute]
	derivationLists lists[syntax.Derivation]
	declaratorLists lists[*syntax.Declarator]
	parameterLists  lists[*syntax.Parameter]
}

const slabSize = 128

// slab is room for values that is not yet in use.
type slab[T any] []T

// take returns n zero values. Appending to them leaves their neighbours alone.
func (s *slab[T]) take(n int) []T {
	if n > len(*s) {
		if n > slabSize/4 {
			return make([]T, n)
		}
		*s = make([]T, slabSize)
	}
	taken := (*s)[:n:n]
	*s = (*s)[n:]
	return taken
}

func (s *slab[T]) new(value T) *T {
	node := &s.take(1)[0]
	*node = value
	return node
}

// lists builds lists, which may nest, on one stack, and gives each its exact size once it is whole.
type lists[T any] struct {
	stack []T
	room  slab[T]
}

func (l *lists[T]) start() int { return len(l.stack) }

func (l *lists[T]) add(item T) { l.stack = append(l.stack, item) }

// finish returns the items added since start, or nil.
func (l *lists[T]) finish(start int) []T {
	if start == len(l.stack) {
		return nil
	}
	list := l.room.take(len(l.stack) - start)
	copy(list, l.stack[start:])
	l.stack = l.stack[:start]
	return list
}
