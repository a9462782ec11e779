package cli

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"halts/llvm/cfront/target"
)

// version is set by the linker for a release. Otherwise Go's own record of the build gives it.
var version string

func versionNumber() string {
	if info, known := debug.ReadBuildInfo(); version == "" && known && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:]
	}
	return cmp.Or(version, "0.0.0-devel")
}

func versionLine() string {
	commit, changed := "unknown", ""
	if info, known := debug.ReadBuildInfo(); known {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				commit = setting.Value[:min(len(setting.Value), 12)]
			} else if setting.Key == "vcs.modified" && setting.Value == "true" {
				changed = " with changes"
			}
		}
	}
	return fmt.Sprintf("halts %s (commit %s%s, %s/%s, default target %s)\n",
		versionNumber(), commit, changed, runtime.GOOS, runtime.GOARCH, target.Host())
}
