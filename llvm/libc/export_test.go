package libc

import (
	"maps"
	"slices"
)

func ModelNames() []string { return slices.Sorted(maps.Keys(modelsByName())) }
