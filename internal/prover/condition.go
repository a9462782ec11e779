package prover

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"halts/llvm/outline"
)

// requirements puts conditions into words. Those that say the same of several writers, or of
// several places, become one.
func requirements(conditions []outline.Condition) (texts []string) {
	conditions = slices.SortedStableFunc(slices.Values(conditions), func(c, d outline.Condition) int { return cmp.Compare(c.Kind, d.Kind) })
	var groups []requirement
	for _, c := range conditions {
		groups = merged(groups, requirement{c, []string{c.Subject}, []string{c.Object}}, func(r requirement) []string { return r.subjects })
	}
	var joined []requirement
	for _, r := range groups {
		joined = merged(joined, r, func(r requirement) []string { return r.objects })
	}
	for _, r := range joined {
		texts = append(texts, r.String())
	}
	return texts
}

// requirement says that the condition holds of each subject with each object.
type requirement struct {
	outline.Condition
	subjects, objects []string
}

// merged adds r to the first of all that has its kind and its key, or else appends it.
func merged(all []requirement, r requirement, key func(requirement) []string) []requirement {
	union := func(a, b []string) []string { return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b)))) }
	for i, old := range all {
		if r.Kind >= outline.Apart && old.Kind == r.Kind && slices.Equal(key(old), key(r)) {
			all[i].subjects, all[i].objects = union(old.subjects, r.subjects), union(old.objects, r.objects)
			return all
		}
	}
	return append(all, r)
}

func (r requirement) String() string {
	who, what, does := series(r.subjects, "and"), series(r.objects, "or"), "does"
	if len(r.subjects) > 1 {
		does = "do"
	}
	if len(r.subjects) > maxWriters {
		return r.briefly(what)
	}
	switch r.Kind {
	case outline.List, outline.Tree:
		structure, end := map[outline.ConditionKind]string{outline.List: "list", outline.Tree: "tree"}[r.Kind], "is finite"
		if r.Detail != "" {
			end = "comes to " + r.Detail
		}
		return fmt.Sprintf("the %s at %s, by %s, %s", structure, who, what, end)
	case outline.Separate:
		return "no other write overlaps " + what
	case outline.Compares:
		if limit, isJustBelow := strings.CutSuffix(what, " - 1"); isJustBelow && r.Detail == "<=" {
			return who + " < " + limit
		}
		return who + " " + r.Detail + " " + what
	case outline.Returns:
		return who + " returns at most " + what
	case outline.Apart:
		if who == what {
			return who + " does not point at itself"
		}
		return fmt.Sprintf("writes through %s do not reach %s", who, what)
	case outline.Within:
		return fmt.Sprintf("writes to %s do not spill into %s", who, what)
	case outline.NotRaised:
		return fmt.Sprintf("%s %s not raise %s", who, does, what)
	case outline.NotLowered:
		return fmt.Sprintf("%s %s not lower %s", who, does, what)
	}
	return fmt.Sprintf("%s %s not write %s", who, does, what)
}

// maxWriters is the most writers that a requirement names.
const maxWriters = 4

// briefly says the same of more writers than a reader wants to see.
func (r requirement) briefly(what string) string {
	such := strings.Join(r.subjects[:2], " and ")
	switch r.Kind {
	case outline.Apart:
		return "writes through other pointers do not reach " + what
	case outline.Within:
		return "writes to arrays in the same object do not spill into " + what
	}
	verb := map[outline.ConditionKind]string{outline.Unwritten: "write", outline.NotRaised: "raise", outline.NotLowered: "lower"}[r.Kind]
	return fmt.Sprintf("the functions without a body, such as %s, do not %s %s", such, verb, what)
}

// series joins words as a sentence does.
func series(words []string, conjunction string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
	}
	return strings.Join(words, "")
}
