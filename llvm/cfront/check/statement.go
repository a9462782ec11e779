package check

import (
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/token"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// statement checks a statement, or an item of a file or a block.
func (c *checker) statement(n syntax.Stmt) typed.Stmt {
	switch n := n.(type) {
	case *syntax.Declaration:
		return c.declaration(n)
	case *syntax.FunctionDefinition:
		c.functionDefinition(n)
	case *syntax.StaticAssert:
		c.staticAssert(n)
	case *syntax.Block:
		return c.block(n)
	case *syntax.ExprStmt:
		if n.X != nil {
			return c.rvalue(n.X)
		}
	case *syntax.If:
		defer c.statementScope()()
		return &typed.If{At: n.First, Condition: c.condition(n.Condition), Then: c.substatement(n.Then), Else: c.substatement(n.Else)}
	case *syntax.Switch:
		return c.switchStatement(n)
	case *syntax.Case:
		return typed.Sequence{c.caseLabel(n), c.statement(n.Body)}
	case *syntax.Loop:
		return c.loop(n)
	case *syntax.Labeled:
		return typed.Sequence{c.defineLabel(n.Label), c.statement(n.Body)}
	case *syntax.Asm:
		return c.assembly(n)
	case *syntax.Return:
		return c.returnStatement(n)
	default:
		return c.jump(n)
	}
	return nil
}

// statementScope opens the scope that a selection or a loop has from C99 on, and returns what closes it.
func (c *checker) statementScope() (close func()) {
	if c.dialect.Year < 1999 {
		return func() {}
	}
	c.open()
	return c.close
}

func (c *checker) substatement(n syntax.Stmt) typed.Stmt {
	defer c.statementScope()()
	return c.statement(n)
}

func (c *checker) block(n *syntax.Block) *typed.Block {
	c.open()
	defer c.close()
	b := &typed.Block{Items: make([]typed.Stmt, 0, len(n.Items)), Close: n.Last}
	for _, item := range n.Items {
		if local, ok := item.(*syntax.LocalLabels); ok {
			defer c.localLabels(local.Labels)()
		} else {
			b.Items = append(b.Items, c.statement(item))
		}
	}
	return b
}

// statementExpr checks ({ ... }), whose value is that of its last statement.
func (c *checker) statementExpr(n *syntax.StatementExpr) *typed.Expr {
	if c.function == nil {
		c.fail(n.First, "a statement expression must be inside a function")
	}
	defer with(&c.static, false)()
	defer with(&c.function.expression, n.Span)()
	defer with(&c.function.choice, nil)()
	e := &typed.Expr{Site: siteOf(n), Op: typed.Statements, Effects: true, Type: c.Void, Block: c.block(n.Body)}
	if len(n.Body.Items) == 0 {
		return e
	}
	last, items := n.Body.Items[len(n.Body.Items)-1], e.Block.Items
	for labeled, ok := last.(*syntax.Labeled); ok; labeled, ok = last.(*syntax.Labeled) {
		last, items = labeled.Body, items[len(items)-1].(typed.Sequence)
	}
	if s, ok := last.(*syntax.ExprStmt); ok && s.X != nil {
		e.X, items[len(items)-1] = items[len(items)-1].(*typed.Expr), nil
		e.Type = e.X.Type
		if len(n.Body.Items) == 1 && last == n.Body.Items[0] {
			e.Value = e.X.Value
		}
	}
	return e
}

func (c *checker) loop(n *syntax.Loop) typed.Stmt {
	c.open()
	defer c.close()
	l := &typed.Loop{At: n.First, Do: n.Do, Init: c.statement(n.Init)}
	if n.Do {
		l.While = n.Body.Extent().Last + 1
	}
	if n.Condition != nil {
		l.Condition = c.condition(n.Condition)
	}
	if n.Step != nil {
		l.Step = c.rvalue(n.Step)
	}
	defer with(&c.function.inLoop, true)()
	l.Body = c.substatement(n.Body)
	return l
}

// choice is a switch statement whose body is being checked.
type choice struct {
	t          *types.Type
	cases      []*typed.Case
	hasDefault bool
}

func (c *checker) switchStatement(n *syntax.Switch) typed.Stmt {
	defer c.statementScope()()
	s := &typed.Switch{At: n.First, X: c.promote(c.integerValue(n.X, "the operand of switch"))}
	defer with(&c.function.choice, &choice{t: s.X.Type})()
	defer with(&c.function.inSwitch, true)()
	s.Body = c.substatement(n.Body)
	cases := c.function.choice.cases
	slices.SortStableFunc(cases, func(a, b *typed.Case) int { return a.Range.Low.Cmp(b.Range.Low) })
	for i := 1; i < len(cases); i++ {
		if !cases[i-1].Range.High.Less(cases[i].Range.Low) {
			c.fail(max(cases[i-1].At, cases[i].At), "there already is a case for %s", cases[i].Range.Low)
		}
	}
	return s
}

func (c *checker) caseLabel(n *syntax.Case) typed.Stmt {
	choice, label := c.function.choice, &typed.Case{At: n.First, Default: n.Low == nil}
	switch {
	case choice == nil:
		c.fail(n.First, "this label is not inside a switch")
	case label.Default && choice.hasDefault:
		c.fail(n.First, "there already is a default")
	case label.Default:
		choice.hasDefault = true
		return label
	}
	low := c.convert(c.constant(n.Low, "a case label"), choice.t)
	label.Range = llvm.Range{Low: low.Value.Int, High: low.Value.Int}
	if n.High != nil {
		label.Range.High = c.convert(c.constant(n.High, "a case label"), choice.t).Value.Int
	}
	if label.Range.High.Less(label.Range.Low) {
		return nil
	}
	choice.cases = append(choice.cases, label)
	return label
}

func (c *checker) returnStatement(n *syntax.Return) typed.Stmt {
	r, result := &typed.Return{At: n.First}, c.function.object.Type.Elem
	switch {
	case n.X == nil:
	case result.Kind == types.Void:
		return typed.Sequence{c.rvalue(n.X), r}
	default:
		r.X = c.assignable(c.rvalue(n.X), result)
	}
	return r
}

func (c *checker) assembly(n *syntax.Asm) typed.Stmt {
	if c.function == nil {
		c.fileAssembly(n.First, c.text(n.Template))
		return nil
	}
	s := &typed.Asm{At: n.First, Template: c.text(n.Template), Goto: n.Goto, Extended: n.Extended, Memory: !n.Extended}
	for _, clobber := range n.Clobbers {
		s.Memory = s.Memory || c.text(clobber) == "memory"
	}
	for _, operand := range n.Outputs {
		s.Outputs = append(s.Outputs, c.asmOperand(operand, true))
	}
	for _, operand := range n.Inputs {
		s.Inputs = append(s.Inputs, c.asmOperand(operand, false))
	}
	return s
}

// fileAssembly looks at assembly outside functions. What it defines stays a function without a
// body, but it may also add code that runs without a call.
func (c *checker) fileAssembly(at token.Index, text string) {
	if slices.ContainsFunc(strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t\n,;\"", r) }), llvm.RunsUncalled) {
		c.giveUp(at, "a constructor or destructor in assembly")
	}
}

func (c *checker) asmOperand(n syntax.AsmOperand, output bool) typed.AsmOperand {
	o := typed.AsmOperand{Constraint: c.text(n.Constraint), X: c.expr(n.X)}
	for output && o.X.Op == typed.Convert && o.X.X.Op == typed.Read { // old code casts its outputs
		o.X = o.X.X.X
	}
	letters := strings.Trim(o.Constraint, "=+&%")
	o.InMemory = o.X.IsPlace() && letters != "" && strings.Trim(letters, "moVQA<>") == "" &&
		(letters != "A" && letters != "Q" || o.X.Op != typed.Variable)
	if output {
		c.needLvalue(o.X, "the output of assembly")
	} else if !o.InMemory {
		o.X = c.value(o.X)
	}
	if o.InMemory {
		c.takeAddress(o.X)
	}
	return o
}
