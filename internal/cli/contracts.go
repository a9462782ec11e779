package cli

import (
	"fmt"
	"os"
	"slices"

	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/contract/acsl"
	"halts/llvm/source"
)

// contractFiles returns the files whose contracts are given. The one that is to be added to is among
// them, if it exists.
func (c *command) contractFiles() []string {
	isListed := slices.ContainsFunc(c.contracts, func(path string) bool { return sameFile(path, c.writeContracts) })
	if info, err := os.Stat(c.writeContracts); err == nil && info.Mode().IsRegular() && !isListed {
		return append(slices.Clip(c.contracts), c.writeContracts)
	}
	return c.contracts
}

func (c *command) parseContracts() (files []*acsl.File, err error) {
	for _, path := range c.contractFiles() {
		text, err := source.Read(path)
		if err != nil {
			return nil, err
		}
		file, err := acsl.Parse(path, text)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

// programWithContracts loads the program, and gives the prover its contracts.
func (c *command) programWithContracts() (*llvm.Program, error) {
	files, err := c.parseContracts()
	if err != nil {
		return nil, err
	}
	options := c.load
	for _, file := range files {
		options.Contracted = append(options.Contracted, file.Names()...)
	}
	p, err := c.program(options)
	c.prove.WritesContracts = c.writeContracts != ""
	c.prove.HasContracts = len(files) > 0
	if err == nil && len(files) > 0 {
		c.prove.Contracts, err = acsl.Resolve(p, files...)
	}
	if err != nil {
		return nil, err
	}
	c.addDeclared(p)
	if len(c.prove.Contracts) == 0 && len(c.contracts) > 0 && !c.isTask {
		c.note("no contract is about a function of this program")
	}
	return p, nil
}

// addDeclared accepts what attributes demand of the functions that have no written contract. Unless
// the user asks for contracts, that is only for those whose callers are outside the program. Where
// contracts are to be written, inference goes first.
func (c *command) addDeclared(p *llvm.Program) {
	if c.writeContracts != "" || c.prove.Semantics.AssumeMemorySafe {
		return
	}
	isLibrary := c.prove.Entry == "" && p.Function("main") == nil
	for _, f := range p.Functions {
		isWritten := slices.ContainsFunc(c.prove.Contracts, func(given *contract.Contract) bool { return given.Function == f })
		if isWritten || !c.prove.HasContracts && f.Source != c.prove.Entry && (!isLibrary || f.Static) {
			continue
		}
		if declared := acsl.Declared(p, f); declared != nil {
			c.prove.Contracts = append(c.prove.Contracts, declared)
		}
	}
}

// addContracts adds the inferred contracts to the file. It reads that again, since the user may have
// edited it during the analysis.
func (c *command) addContracts(o *outcome, r *report.Report, p *llvm.Program) error {
	given, err := c.parseContracts()
	if err != nil {
		return err
	}
	var old []byte
	if info, err := os.Stat(c.writeContracts); err == nil && info.Mode().IsRegular() {
		if old, err = os.ReadFile(c.writeContracts); err != nil {
			return err
		}
	}
	a, err := acsl.Extend(c.writeContracts, old, p, r.Inferred, given...)
	if err != nil {
		return err
	}
	o.notes = append(o.notes, a.LeftOut...)
	note := fmt.Sprintf("%d contracts are new in %s; review them, then pass --contracts %[2]s", len(a.Added), c.writeContracts)
	switch len(a.Added) {
	case 0:
		o.notes = append(o.notes, "there is no new contract, so "+c.writeContracts+" was not written")
		return nil
	case 1:
		note = fmt.Sprintf("1 contract is new in %s; review it, then pass --contracts %[1]s", c.writeContracts)
	}
	o.files = append(o.files, output{c.writeContracts, string(a.Text), note})
	return nil
}
