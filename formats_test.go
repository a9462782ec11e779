package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"halts/internal/testtool"
)

func write(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

const hostileSource = "int nondet(void);\nstatic void hang(int x) { while (x == 7) {} /* </script><img src=x onerror=\"document.title='hit'\"> ]]> \x1b[2J */ }\nint main(void) { hang(nondet()); }\n"

// hostile writes a program whose name and text would be markup in some format.
func hostile(t *testing.T) string {
	directory := filepath.Join(t.TempDir(), "<", "script>")
	if err := os.MkdirAll(directory, 0o700); err != nil {
		t.Skip("skipped: this file system has no such names")
	}
	return write(t, filepath.Join(directory, "a\"'&\x1b[31m\u009b{0} é#.c"), hostileSource)
}

func TestNoFormatPassesEscapesOn(t *testing.T) {
	path := hostile(t)
	for _, flags := range []string{"--verbose", "--format=json", "--format=sarif", "--format=svcomp", "--emit=graph", "--emit=its", "--emit=ir", "--entry=\x1b"} {
		if stdout, stderr, _ := halts(flags, path); stdout+stderr == "" || strings.ContainsAny(stdout+stderr, "\x1b\u009b") {
			t.Errorf("%q gives %q", flags, stdout+stderr)
		}
	}
	if dot, _, _ := halts("--emit=graph", path); !strings.Contains(dot, `a\"'&amp;`) {
		t.Errorf("the name is not quoted in\n%s", dot)
	}
}

func TestSARIF(t *testing.T) {
	type location struct {
		Message          struct{ Text string }
		PhysicalLocation struct {
			ArtifactLocation struct{ URI string }
			Region           struct{ StartLine, StartColumn int }
		}
	}
	var log struct {
		Version string
		Runs    []struct {
			Tool struct {
				Driver struct{ Rules []struct{ ID string } }
			}
			Results []struct {
				RuleID, Level string
				RuleIndex     int
				Locations     []location
				CodeFlows     []struct {
					ThreadFlows []struct{ Locations []struct{ Location location } }
				}
			}
		}
	}
	path := hostile(t)
	stdout, _, _ := halts("--format=sarif", "--project-root=.", path)
	if err := json.Unmarshal([]byte(stdout), &log); err != nil || log.Version != "2.1.0" || len(log.Runs) != 1 || len(log.Runs[0].Results) != 1 {
		t.Fatalf("%v\n%s", err, stdout)
	}
	result := log.Runs[0].Results[0]
	at, flow := result.Locations[0].PhysicalLocation, result.CodeFlows[0].ThreadFlows[0].Locations
	uri, err := url.Parse(at.ArtifactLocation.URI)
	if err != nil || uri.Path != path || at.Region.StartLine != 2 || at.Region.StartColumn != 27 || result.Level != "error" ||
		log.Runs[0].Tool.Driver.Rules[result.RuleIndex].ID != result.RuleID || flow[0].Location.Message.Text != "nondet() returns 7 in `int main(void) {{ hang(nondet()); }}`" {
		t.Errorf("%v\n%s", err, stdout)
	}
}

// The conditions are those of README-GraphML.md and termination/README.md in sosy-lab/sv-witnesses.
func TestWitnessMeetsItsSpecification(t *testing.T) {
	type data struct {
		Key   string `xml:"key,attr"`
		Value string `xml:",chardata"`
	}
	type element struct {
		ID     string `xml:"id,attr"`
		For    string `xml:"for,attr"`
		Source string `xml:"source,attr"`
		Target string `xml:"target,attr"`
		Data   []data `xml:"data"`
	}
	var w struct {
		XMLName xml.Name  `xml:"http://graphml.graphdrawing.org/xmlns graphml"`
		Keys    []element `xml:"key"`
		Data    []data    `xml:"graph>data"`
		Nodes   []element `xml:"graph>node"`
		Edges   []element `xml:"graph>edge"`
	}
	path := filepath.Join(t.TempDir(), "witness.graphml")
	halts("--target=i386", "--witness", path, hostile(t))
	if err := xml.Unmarshal([]byte(read(t, path)), &w); err != nil {
		t.Fatal(err)
	}
	values, holders := map[string]string{}, map[string][]string{}
	for domain, elements := range map[string][]element{"graph": {{Data: w.Data}}, "node": w.Nodes, "edge": w.Edges} {
		for _, e := range elements {
			for _, d := range e.Data {
				if values[d.Key], holders[d.Key] = d.Value, append(holders[d.Key], e.ID); !slices.ContainsFunc(w.Keys, func(k element) bool { return k.ID == d.Key && k.For == domain }) {
					t.Errorf("%s is not declared for a %s", d.Key, domain)
				}
			}
		}
	}
	for key, want := range map[string]string{
		"witness-type": "violation_witness", "sourcecodelang": "C", "specification": "CHECK( init(main()), LTL(F end) )", "architecture": "32bit",
		"programhash": fmt.Sprintf("%x", sha256.Sum256([]byte(hostileSource))), "invariant": "x == 7", "invariant.scope": "",
		"assumption": `\result==7`, "assumption.resultfunction": "nondet",
	} {
		if values[key] != want {
			t.Errorf("%s is %q, want %q", key, values[key], want)
		}
	}
	if _, err := time.Parse(time.RFC3339, values["creationtime"]); err != nil || values["producer"] == "" || values["programfile"] == "" {
		t.Errorf("a required key is missing: %v", values)
	}
	if len(holders["entry"]) != 1 || len(holders["cyclehead"]) != 1 || !slices.Equal(holders["invariant"], holders["cyclehead"]) {
		t.Fatalf("want one entry, and one cycle head with the invariant: %v", holders)
	}
	arrivals, at := 0, holders["entry"][0]
	for range w.Edges {
		if at = w.Edges[slices.IndexFunc(w.Edges, func(e element) bool { return e.Source == at })].Target; at == holders["cyclehead"][0] {
			arrivals++
		}
	}
	if arrivals != 2 {
		t.Errorf("the edges are no lasso:\n%s", read(t, path))
	}
}

// pageTest uses the page as a reader would, and leaves what it sees in the title.
const pageTest = `<script>
const seen = [document.title === "hit", document.images.length];
document.querySelectorAll(".run > button")[1].click();
seen.push(document.querySelector(".source .current i").textContent, document.querySelector(".run output").textContent.slice(0, 6));
document.querySelector(".node.call").dispatchEvent(new MouseEvent("click", {bubbles: true}));
seen.push(document.getElementById("state-title").textContent, document.getElementById("state").textContent.slice(0, 6));
const filter = document.getElementById("filter");
filter.value = "hang";
filter.dispatchEvent(new Event("input"));
seen.push(document.querySelectorAll("#graphs details:not([hidden])").length, document.querySelector(".source").textContent.includes("</" + "script><img"));
document.title = seen.join("|");
</script>`

func TestPageWorksInABrowser(t *testing.T) {
	chromium, path := testtool.Need(t, "chromium"), filepath.Join(t.TempDir(), "report.html")
	halts("--html", path, hostile(t))
	write(t, path, strings.Replace(read(t, path), "</body>", pageTest+"</body>", 1))
	profile, err := os.MkdirTemp("", "chromium") // its helpers may still write there when the test ends
	if err != nil {
		t.Fatal(err)
	}
	defer os.RemoveAll(profile)
	flags := []string{"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--user-data-dir=" + profile, "--dump-dom", "file://" + path}
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox")
	}
	dom, err := exec.Command(chromium, flags...).Output()
	if want := "<title>false|0|3|step 1|entry of hang|x = v0|1|true</title>"; err != nil || !bytes.Contains(dom, []byte(want)) {
		t.Errorf("%v: want %s in\n%.600s", err, want, dom)
	}
}

func inUTF16(text string, order binary.AppendByteOrder) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		out = order.AppendUint16(out, unit)
	}
	return string(out)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	files := map[string]string{
		"main.c":          "#include \"limit é.h\"\nint main(void) { // NOTE\n  for (int i = 0; i < LIMIT; i++) {} /* NOTE */\n}\n",
		"limit é.h":       "#define LIMIT \\\n  10 // NOTE\n",
		"main.ll":         "; NOTE\ndefine i32 @main() {\n  ret i32 0\n}\n",
		"system.ari":      "; NOTE\n(format LCTRS)\n(theory Ints)\n(fun f Int)\n(entrypoint f)\n",
		"task.yml":        "input_files: main.c\nproperties:\n  - property_file: termination.prp\n",
		"termination.prp": "CHECK( init(main()), LTL(F end) )\n",
		"commands.json":   "[{\"directory\": \".\",\n\"file\": \"main.c\", \"command\": \"cc main.c\"}]\n",
	}
	directory := filepath.Join(t.TempDir(), "my projét")
	if err := os.Mkdir(directory, 0o700); err != nil {
		t.Fatal(err)
	}
	reports := func(save func(string) string) (all string) {
		for name, text := range files {
			write(t, filepath.Join(directory, name), save(text))
		}
		for _, argument := range []string{"%s/main.c", "%s/main.ll", "%s/system.ari", "%s/task.yml", "--compile-commands=%s/commands.json"} {
			stdout, stderr, status := halts(fmt.Sprintf(argument, directory))
			if all += stdout; status != 0 {
				t.Errorf("%s: exit status %d: %s", argument, status, stderr)
			}
		}
		return all
	}
	want := reports(func(text string) string { return text })
	for name, save := range map[string]func(string) string{
		"a byte-order mark": func(text string) string { return "\ufeff" + text },
		"CRLF":              strings.NewReplacer("\n", "\r\n").Replace,
		"UTF-16LE":          func(text string) string { return inUTF16(text, binary.LittleEndian) },
		"UTF-16BE":          func(text string) string { return inUTF16(text, binary.BigEndian) },
		"Latin-1":           strings.NewReplacer("NOTE", "caf\xe9").Replace,
		"Shift-JIS":         strings.NewReplacer("NOTE", "\x90\xe0\x96\xbe \x95\x5c").Replace, // the last character ends in a backslash's byte
		"no final newline":  strings.TrimSpace,
	} {
		if got := reports(save); got != want {
			t.Errorf("%s gives\n%s\nwant\n%s", name, got, want)
		}
	}
}
