package report

import (
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"
)

// object is a JSON object. The names of its members are those of the OASIS standard SARIF 2.1.0.
type object = map[string]any

// sarifRules are the identifiers of the results, with what they mean.
var sarifRules = [][2]string{
	{string(Loop), "A loop may not terminate"},
	{string(Recursion), "A recursion may not terminate"},
	{string(Memory), "An access or a free may be invalid"},
	{string(Overflow), "Signed arithmetic may overflow"},
	{string(Undefined), "A division by zero or unreachable code may be reached"},
	{string(NotModelled), "A construct is not modelled"},
	{"undecided", "The analysis ended without an answer"},
	{string(Contract), "A contract may be broken"},
	{string(LoopBound), "A loop may pass its annotated bound"},
	{"condition", "A function is memory safe on a condition that is not accepted yet"},
	{string(Leak), "A heap block may leak"},
}

// SARIF returns a log with a result for each problem of the reports. Each must name its File.
func SARIF(version string, reports ...*Report) string {
	var rules []object
	for _, rule := range sarifRules {
		rules = append(rules, object{"id": rule[0], "shortDescription": sarifMessage(rule[1])})
	}
	sources, results, complete := Sources{}, []object{}, true
	for _, r := range reports {
		results, complete = append(results, sources.sarifResults(r)...), complete && r.Error == ""
	}
	return encode(object{
		"$schema": "https://json.schemastore.org/sarif-2.1.0.json",
		"version": "2.1.0",
		"runs": []object{{
			"tool":        object{"driver": object{"name": "halts", "version": version, "rules": rules}},
			"invocations": []object{{"executionSuccessful": complete}},
			"columnKind":  "unicodeCodePoints",
			"results":     results,
		}},
	}, "  ")
}

func (s Sources) sarifResults(r *Report) (results []object) {
	add := func(rule, level, text string, at Location) object {
		index := slices.IndexFunc(sarifRules, func(r [2]string) bool { return r[0] == rule })
		result := object{"ruleId": rule, "ruleIndex": index, "level": level, "message": sarifMessage(text), "locations": []object{s.sarifLocation(at)}}
		results = append(results, result)
		return result
	}
	for _, f := range r.Findings {
		switch c := r.CounterexampleOf(f); {
		case c != nil:
			add(string(f.Kind), sarifLevel(f), f.Message, f.Location)["codeFlows"] = []object{{"threadFlows": []object{{"locations": s.sarifFlow(c, f)}}}}
		case f.Verdict == Unknown && f.Hint != "":
			add(string(f.Kind), sarifLevel(f), f.Message+"; hint: "+f.Hint, f.Location)
		case f.Verdict == Unknown:
			add(string(f.Kind), sarifLevel(f), f.Message, f.Location)
		}
	}
	for _, f := range r.Functions {
		if f.IsCondition() {
			add("condition", "note", f.Describe()+"; hint: "+ContractsHint, f.Location)["properties"] = object{"requires": f.Requires}
		} else if len(f.SettledBy) > 0 {
			add("undecided", "note", f.Describe(), f.Location)["properties"] = object{"settled_by": f.SettledBy}
		}
	}
	for _, p := range r.Properties() {
		if p.Verdict == Unknown && len(results) == 0 {
			add("undecided", "warning", p.Reason, Location{File: r.File})
		}
	}
	return results
}

func sarifLevel(f Finding) string {
	switch {
	case f.IsNote():
		return "note"
	case f.Verdict == Refuted:
		return "error"
	}
	return "warning"
}

func (s Sources) sarifFlow(c *Counterexample, f Finding) (locations []object) {
	for _, step := range c.StepsTo(f) {
		location := s.sarifLocation(step.Location)
		location["message"] = sarifMessage(step.Message)
		locations = append(locations, object{"location": location})
	}
	return locations
}

// sarifMessage keeps a viewer from reading braces as placeholders, or brackets as a link.
func sarifMessage(text string) object {
	return object{"text": strings.NewReplacer("{", "{{", "}", "}}", "](", "] (").Replace(Printable(text))}
}

func (s Sources) sarifLocation(l Location) object {
	uri := url.URL{Path: filepath.ToSlash(l.File)}
	if filepath.IsAbs(l.File) {
		uri.Scheme, uri.Path = "file", "/"+strings.TrimPrefix(uri.Path, "/")
	}
	region := object{"startLine": max(l.Line, 1)}
	if before, _, found := s.around(l); found && l.Column > 0 {
		region["startColumn"] = utf8.RuneCountInString(before) + 1
	}
	return object{"physicalLocation": object{"artifactLocation": object{"uri": uri.String()}, "region": region}}
}
