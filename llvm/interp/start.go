package interp

import (
	"halts/lia"
	"halts/llvm"
)

// start calls the entry function.
func (m *machine) start() {
	f := m.describe(m.Entry)
	m.function, m.library = f, f.Name != "main"
	if f.Hypothetical && !m.isLoose() {
		m.stop(Inexact, "it is not known whether another file can call %s", f.Source)
	}
	if !m.library {
		m.shared = m.program.Interrupts(m.Entry, false).Shared
	}
	registers := m.reserve(f)
	if m.World != nil {
		m.enterWorld(registers[:f.Params])
	} else if m.library {
		for i := range f.Params {
			registers[i] = m.choose(nil, llvm.Origin{Count: i}, f.Registers[i].Type)
		}
	} else if f.Params > 0 {
		m.commandLine(registers[:f.Params])
	}
	for i, r := range f.Registers[:f.Params] {
		if r.Shape.IsFloating() && !r.Shape.IsFloat() && !m.isLoose() {
			registers[i] = value{base: tainted} // no report could say what it is
		}
	}
	m.push(f, registers)
}

// maxArguments is how many entries of argv point at strings. Later ones are of unknown origin.
const maxArguments = 64

// commandLine gives main's parameters their shape. Nothing is known of the strings.
func (m *machine) commandLine(parameters []value) {
	for i := range parameters {
		parameters[i] = value{base: tainted}
	}
	t, pointer := m.Entry.Registers[0].Type, m.program.Target.Pointer()
	if t.Kind != llvm.Integer || t.Bits < 2 || m.Blind {
		return
	}
	count := m.choose(nil, llvm.Origin{}, t).n
	if count.Sign() < 0 {
		count = count.And(t.Max())
		m.outcome.Choices[0].Value = count
	}
	parameters[0] = value{n: count}
	n, small := count.Int64()
	if len(parameters) < 2 || m.Entry.Registers[1].Type != pointer || !small || n >= maxSize/pointer.Size() {
		return
	}
	vector := &object{kind: static, name: "argv", size: (n + 1) * pointer.Size(), rest: junk}
	m.addStatic(vector)
	for i := range min(n, maxArguments) {
		text := &object{kind: static, name: "an argument", size: 1, unsized: true, rest: junk}
		m.addStatic(text)
		m.write(vector, i*pointer.Size(), pointer, value{base: text})
	}
	m.write(vector, n*pointer.Size(), pointer, value{n: lia.Num{}})
	parameters[1] = value{base: vector}
}

func (m *machine) addStatic(o *object) {
	m.statics = append(m.statics, o)
	o.id = fixed.id + len(m.statics)
}

// global returns the object of g, which is made when the run first needs it.
func (m *machine) global(g *llvm.Global) *object {
	if o := m.globals[g]; o != nil {
		return o
	}
	o := &object{kind: static, name: g.Source, size: min(max(g.Size, 0), maxSize), unsized: g.Size < 0 || g.Size > maxSize,
		constant: g.Constant, rest: m.initially(g), origin: llvm.Origin{Global: g}}
	m.globals[g] = o
	m.addStatic(o)
	// The outermost call fills them all, since globals may point at each other in a long chain.
	m.unfilled = append(m.unfilled, g)
	if len(m.unfilled) == 1 {
		for i := 0; i < len(m.unfilled); i++ {
			m.fill(m.unfilled[i])
		}
		m.unfilled = m.unfilled[:0]
	}
	return o
}

// initially tells what is known of the contents of g when the run starts.
func (m *machine) initially(g *llvm.Global) state {
	switch {
	case g.Opaque:
		return junk
	case m.World != nil:
		return known
	case g.External:
		return given
	case !m.library || g.Constant:
		return known
	case g.IsVisible() || m.usage().written[g]:
		return given
	case m.usage().leaked[g]:
		return junk // it is not clear whether anything can write it, so neither answer may refute
	}
	return known
}

func (m *machine) fill(g *llvm.Global) {
	if o := m.globals[g]; o.rest == known {
		for i := range g.Data {
			d := &g.Data[i]
			m.write(o, d.Offset, d.Value.Type, m.constant(&d.Value))
		}
	}
	if m.World != nil {
		m.furnish(g, m.globals[g])
	}
}

// variable returns a global that package shrink has turned into a variable.
func (m *machine) variable(g *llvm.Global) *value {
	v := m.variables[g]
	if v != nil {
		return v
	}
	v = new(value)
	m.variables[g] = v
	m.scalars = append(m.scalars, v)
	if initial := &g.Data[0].Value; !m.library {
		*v = m.constant(initial)
	} else if m.instr.Op == llvm.Get {
		*v = m.choose(nil, llvm.Origin{Global: g}, initial.Type)
	}
	return v
}
