package report

import (
	"cmp"
	"slices"
	"strings"
)

// object is a JSON object. The names of its members are those of the OASIS standard SARIF 2.1.0.
type object = map[string]any

// sarifLog collects the results of one log.
type sarifLog struct {
	Sources
	root    string // of the project
	results []object
	places  map[string]int // the index of the result for each rule and place
}

// SARIF returns a log with a result for each problem of the reports. Each must name its File. The
// paths below the root of the project are given relative to that.
func SARIF(version, root string, reports ...*Report) string {
	log, isComplete := &sarifLog{Sources: Sources{}, root: root, results: []object{}, places: map[string]int{}}, true
	for _, r := range reports {
		log.addReport(r)
		isComplete = isComplete && r.Error == ""
	}
	return encode(object{
		"$schema": "https://json.schemastore.org/sarif-2.1.0.json",
		"version": "2.1.0",
		"runs": []object{{
			"tool":        object{"driver": object{"name": "halts", "version": version, "rules": describeRules()}},
			"invocations": []object{{"executionSuccessful": isComplete}},
			"columnKind":  "unicodeCodePoints",
			"results":     log.results,
		}},
	}, "  ")
}

// sarifResult is a problem on its way into the log.
type sarifResult struct {
	rule, level, text string
	Location
	identity string // what tells it from the others in its file, wherever its line is
	standing Standing
	more     object
}

func (log *sarifLog) addReport(r *Report) {
	if r.Error != "" {
		at, text := PlaceOfError(r)
		log.add(sarifResult{rule: unreadRule, level: "error", text: text, Location: at})
		return
	}
	var found []sarifResult
	for _, f := range r.Findings {
		if f.Verdict != Proved {
			found = append(found, log.resultOf(r, f))
		}
	}
	for _, f := range r.Functions {
		result := sarifResult{level: "note", text: f.Describe(), Location: f.Location, identity: f.Name, standing: f.Baseline}
		if f.IsCondition() {
			result.rule, result.more = conditionRule, object{"properties": object{"requires": f.Requires}}
			result.text += "; hint: " + ContractsHint
		} else if len(f.SettledBy) > 0 {
			result.rule, result.more = undecidedRule, object{"properties": object{"settled_by": f.SettledBy}}
		} else if f.Outcome == Open && (f.Baseline == New || f.Baseline == Worse) { // it may be all that fails the job
			result.rule, result.level = undecidedRule, "warning"
		}
		if result.rule != "" {
			found = append(found, result)
		}
	}
	for _, p := range r.Properties() {
		if p.Verdict == Unknown && len(found) == 0 {
			found = append(found, sarifResult{rule: undecidedRule, level: "warning", text: p.Reason, Location: Location{File: r.File}})
		}
	}
	for _, result := range found {
		log.add(result)
	}
}

func (log *sarifLog) resultOf(r *Report, f Finding) sarifResult {
	result := sarifResult{
		rule:     string(f.Kind),
		level:    sarifLevel(f),
		text:     f.Message,
		Location: f.Location,
		identity: f.Fingerprint,
		standing: f.Baseline,
	}
	if c := r.CounterexampleOf(f); c != nil {
		result.more = object{"codeFlows": []object{{"threadFlows": []object{{"locations": log.flow(c, f)}}}}}
	} else if f.Hint != "" {
		result.text += "; hint: " + f.Hint
	}
	return result
}

// sarifLevels are the levels, from the least.
var sarifLevels = []string{"note", "warning", "error"}

// add puts a result into the log. A header gives the same one for each file that includes it, and only the gravest stays.
func (log *sarifLog) add(r sarifResult) {
	uri := log.uriOf(r.File)
	result := object{
		"ruleId":              r.rule,
		"ruleIndex":           slices.IndexFunc(sarifRules, func(rule sarifRule) bool { return rule.id == r.rule }),
		"level":               r.level,
		"message":             sarifMessage(r.text),
		"locations":           []object{log.location(r.Location)},
		"partialFingerprints": object{"primaryLocationLineHash": digest(r.rule, uri.String(), r.identity) + ":1"},
	}
	if state := map[Standing]string{New: "new", Worse: "updated", Known: "unchanged"}[r.standing]; state != "" {
		result["baselineState"] = state
	}
	for key, value := range r.more {
		result[key] = value
	}
	place := digest(r.rule, Location{uri.String(), r.Line, r.Column}.String(), cmp.Or(r.identity, r.text))
	if i, isKnown := log.places[place]; !isKnown {
		log.places[place], log.results = len(log.results), append(log.results, result)
	} else if slices.Index(sarifLevels, r.level) > slices.Index(sarifLevels, log.results[i]["level"].(string)) {
		log.results[i] = result
	}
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

func (log *sarifLog) flow(c *Counterexample, f Finding) (locations []object) {
	for _, step := range c.StepsTo(f) {
		location := log.location(step.Location)
		location["message"] = sarifMessage(step.Message)
		locations = append(locations, object{"location": location})
	}
	return locations
}

// sarifMessage keeps a viewer from reading braces as placeholders, or brackets as a link.
func sarifMessage(text string) object {
	return object{"text": strings.NewReplacer("{", "{{", "}", "}}", "](", "] (").Replace(Printable(text))}
}
