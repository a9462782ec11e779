package svcomp

import (
	"cmp"
	"crypto/sha256"
	"encoding/xml"
	"fmt"
	"slices"
	"time"

	"halts/internal/report"
	"halts/llvm"
)

// Program is what a witness says about the program and the run of halts.
type Program struct {
	File     string
	Text     []byte        // as it is on disk
	Code     *llvm.Program // as it was written
	Producer string
	Time     time.Time
}

type graphML struct {
	XMLName xml.Name `xml:"http://graphml.graphdrawing.org/xmlns graphml"`
	Schema  string   `xml:"xmlns:xsi,attr"`
	Keys    []key    `xml:"key"`
	Graph   struct {
		Direction string    `xml:"edgedefault,attr"`
		Data      []data    `xml:"data"`
		Nodes     []element `xml:"node"`
		Edges     []element `xml:"edge"`
	} `xml:"graph"`
}

type key struct {
	ID      string `xml:"id,attr"`
	Name    string `xml:"attr.name,attr"`
	Type    string `xml:"attr.type,attr"`
	For     string `xml:"for,attr"`
	Default string `xml:"default,omitempty"`
}

type data struct {
	Key   string `xml:"key,attr"`
	Value string `xml:",chardata"`
}

type element struct {
	ID     string `xml:"id,attr,omitempty"`
	Source string `xml:"source,attr,omitempty"`
	Target string `xml:"target,attr,omitempty"`
	Data   []data `xml:"data"`
}

// Witness returns a violation witness for termination, in version 1.0 of the GraphML format
// (github.com/sosy-lab/sv-witnesses, README-GraphML.md and termination/README.md). It is a lasso: the
// inputs of the stem, the cycle head with the recurrent set, and the inputs of a round.
// Without an endless run it returns "".
func Witness(r *report.Report, p Program) string {
	i := slices.IndexFunc(r.Findings, func(f report.Finding) bool {
		return f.Verdict == report.Refuted && f.Summary() == r.Termination.Reason // a hang goes before an earlier wait
	})
	if i < 0 || r.Termination.Counterexample == nil {
		return ""
	}
	f, c, w := r.Findings[i], r.Termination.Counterexample, &graphML{Schema: "http://www.w3.org/2001/XMLSchema-instance"}
	w.Graph.Direction = "directed"
	w.Graph.Data = w.declare("graph", "witness-type", "violation_witness", "sourcecodelang", "C", "producer", p.Producer,
		"specification", specification(c.Entry), "programfile", p.File, "programhash", fmt.Sprintf("%x", sha256.Sum256(p.Text)),
		"architecture", fmt.Sprint(p.Code.Target.PointerBits, "bit"), "creationtime", p.Time.UTC().Format(time.RFC3339))
	arrival := []string{"enterLoopHead", "true"}
	if f.Kind == report.Recursion {
		arrival = []string{"enterFunction", f.Function}
	}
	source := newSource(p)
	end := w.follow(w.node("entry", "true"), c.Inputs, source.inStem)
	head := w.node("cyclehead", "true", "invariant", cmp.Or(c.Invariant, "1"))
	w.edge(end, head, arrival...)
	end = head
	if !c.Varies {
		end = w.follow(head, c.Repeated, source.inLoop)
	}
	if end == head { // the round begins at the head's own line
		end = w.node()
		w.edge(head, end, "startline", fmt.Sprint(f.Line))
	}
	w.edge(end, head, arrival...)
	text, err := xml.MarshalIndent(w, "", " ")
	if err != nil {
		panic(err) // it holds only strings
	}
	return xml.Header + string(text) + "\n"
}

// declare returns the data for pairs of keys and values, and declares the keys that are new.
func (w *graphML) declare(domain string, pairs ...string) (all []data) {
	for pair := range slices.Chunk(pairs, 2) {
		k := key{ID: pair[0], Name: pair[0], Type: "string", For: domain}
		if slices.Contains([]string{"entry", "cyclehead", "enterLoopHead"}, k.ID) {
			k.Type, k.Default = "boolean", "false"
		} else if k.ID == "startline" {
			k.Type = "int"
		}
		if !slices.Contains(w.Keys, k) {
			w.Keys = append(w.Keys, k)
		}
		all = append(all, data{k.ID, report.Printable(pair[1])})
	}
	return all
}

func (w *graphML) node(pairs ...string) string {
	id := fmt.Sprint("N", len(w.Graph.Nodes))
	w.Graph.Nodes = append(w.Graph.Nodes, element{ID: id, Data: w.declare("node", pairs...)})
	return id
}

func (w *graphML) edge(source, target string, pairs ...string) {
	w.Graph.Edges = append(w.Graph.Edges, element{Source: source, Target: target, Data: w.declare("edge", pairs...)})
}

// follow adds an edge for each input of which describe has something to say, and returns the last node.
func (w *graphML) follow(at string, inputs []report.Input, describe func(report.Input) []string) string {
	for _, in := range inputs {
		if pairs := describe(in); pairs != nil {
			next := w.node()
			w.edge(at, next, append([]string{"startline", fmt.Sprint(in.Line)}, pairs...)...)
			at = next
		}
	}
	return at
}
