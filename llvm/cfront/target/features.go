package target

import "strings"

// features is the set of a processor's extensions. Adding one adds those that it needs, and removing
// one removes those that need it: -mavx2 brings SSE 4, and -mno-sse2 takes both away again.
type features struct {
	needs map[string]string // for each extension, the names of others, between spaces
	has   map[string]bool
}

func newFeatures(needs map[string]string, names string) features {
	f := features{needs, map[string]bool{}}
	f.add(names)
	return f
}

func (f features) add(names string) {
	for name := range strings.FieldsSeq(names) {
		if !f.has[name] {
			f.has[name] = true
			f.add(f.needs[name])
		}
	}
}

func (f features) remove(name string) {
	delete(f.has, name)
	for other := range f.has {
		if listed(f.needs[other], name) {
			f.remove(other)
		}
	}
}

// toggle adds an extension, or removes it if the word begins with no. It reports whether the
// extension is known.
func (f features) toggle(word, no string) bool {
	name, off := strings.CutPrefix(word, no)
	_, known := f.needs[name]
	switch {
	case known && off:
		f.remove(name)
	case known:
		f.add(name)
	}
	return known
}
