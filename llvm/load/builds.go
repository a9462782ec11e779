package load

import (
	"cmp"
	"reflect"
	"runtime"
	"slices"

	"halts/internal/parallel"
	"halts/llvm"
	"halts/llvm/cfront"
	"halts/llvm/cfront/compiler"
)

// A database may list several builds of one file, such as one for a static library and one with -fPIC. Each is
// translated, and they must all give the same code: a verdict about one would say nothing of another that differs.
// All files of a program also get the same C library, so that they agree on its types.

// loader translates the C files of a program.
type loader struct {
	Options
	several bool   // the program has more than one file
	family  string // the target of its IR files, if it has any
	jobs    []*job
}

// job is one build of a C file. The jobs of a file stand next to each other.
type job struct {
	Build
	path   string
	text   []byte
	config compiler.Config
	place  **llvm.Program // for the file's unit

	unit     *llvm.Program
	notes    []string
	lacks    string // the header that has made it turn to the host's C library
	err      error
	panicked any
}

func (l *loader) add(path string, text []byte, place **llvm.Program) {
	builds := l.Builds[path]
	if len(builds) == 0 {
		builds = []Build{{}}
	}
	for _, b := range builds {
		l.jobs = append(l.jobs, &job{Build: b, path: path, text: text, place: place})
	}
}

// translate puts the unit of each C file in its place.
func (l *loader) translate() error {
	var configs []*compiler.Config
	for _, j := range l.jobs {
		var err error
		if j.config, err = l.Configure(j.Build, l.family); err != nil {
			return err
		}
		configs = append(configs, &j.config)
	}
	note, err := compiler.ShareLibrary(configs)
	if err != nil {
		return err
	}
	l.note(note)
	l.run(l.jobs)
	l.shareHostLibrary()
	for i, j := range l.jobs {
		for _, note := range j.notes {
			l.note(note)
		}
		switch {
		case j.err != nil:
			return j.err
		case *j.place == nil:
			*j.place = j.unit
		case !reflect.DeepEqual(*j.place, j.unit): // builds that differ only in -fPIC, say, give the same code
			return llvm.Errorf(j.Pos,
				"%s is built as %s and as %s, with flags that give different code; choose one with --build, or pass --each",
				j.path, l.jobs[i-1].Name, j.Name)
		}
	}
	return nil
}

// shareHostLibrary reads all files with the host's C library if one of them needs it.
func (l *loader) shareHostLibrary() {
	first := slices.IndexFunc(l.jobs, func(j *job) bool { return j.lacks != "" })
	if first < 0 {
		return
	}
	var again []*job
	for i, j := range l.jobs {
		if j.lacks == "" {
			j.config.Lacking, again = l.jobs[first].lacks, append(again, j)
		} else if i != first {
			j.notes = nil // the first has said it
		}
	}
	l.run(again)
}

// run translates on all cores. A panic is handed to the caller's goroutine, which may be guarded.
func (l *loader) run(jobs []*job) {
	o := cfront.Options{Ints: l.Ints, StrictArrays: l.StrictArrays, MarksScopes: l.MarksScopes, Roots: []string{cmp.Or(l.Entry, "main")},
		Exports: l.several || l.Entry != ""} // any of those may have run before the entry
	if len(jobs) == 1 {
		jobs[0].translate(o)
		return
	}
	parallel.Each(runtime.GOMAXPROCS(0), len(jobs), func(i int) {
		defer func() { jobs[i].panicked = recover() }()
		jobs[i].translate(o)
	})
	for _, j := range jobs {
		if j.panicked != nil {
			panic(j.panicked)
		}
	}
}

func (j *job) translate(o cfront.Options) {
	o.Compiler = j.config
	o.Compiler.OnLack = func(header string) { j.lacks = header }
	j.unit, j.notes, j.err = cfront.Translate(j.path, j.text, o)
}

func (l *loader) note(text string) {
	if text != "" && l.Note != nil {
		l.Note(text)
	}
}
