// Replay checks and times the solver beside z3, on the questions that halts asks about a suite.
//
//	replay [-match REGEXP] [-timeout 1s] [-most N] SUITE.tsv
//
// It records the different questions, answers them all again, and has one z3 process read them all. It fails
// if an answer differs.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"io"
	"log"
	"os/exec"
	"slices"
	"strings"
	"time"

	"halts/internal/cli"
	"halts/internal/tools/suite"
	"halts/lia"
	"halts/smt"
)

type question struct {
	constraints []lia.Constraint
	answer      lia.Result
}

func main() {
	match := flag.String("match", "", "only the paths that match")
	timeout := flag.String("timeout", "1s", "for each task")
	most := flag.Int("most", 200, "the most questions to keep of each task, spread evenly; 0 keeps all")
	flag.Parse()
	tasks, err := suite.Read(flag.Arg(0), *match)
	if err != nil {
		log.Fatal(err)
	}
	var questions []question
	seen := map[uint64]bool{}
	for _, task := range tasks {
		asked := record(append(task.Flags, "--jobs", "1", "--timeout", *timeout, task.Path))
		asked = slices.DeleteFunc(asked, func(q question) bool {
			hash := uint64(q.answer)
			for _, c := range q.constraints {
				hash = c.Hash(hash)
			}
			defer func() { seen[hash] = true }()
			return seen[hash]
		})
		for i, kept := 0, min(len(asked), cmp.Or(*most, len(asked))); i < kept; i++ {
			questions = append(questions, asked[i*len(asked)/kept])
		}
	}
	start := time.Now()
	for i, q := range questions {
		// The time limit of a task leaves questions open that the solver can answer.
		if _, answer := lia.Solve(q.constraints, nil); q.answer == lia.Unknown {
			questions[i].answer = answer
		}
	}
	own := time.Since(start)
	answers, theirs := askZ3(questions)
	open, wrong := 0, 0
	for i, q := range questions {
		if q.answer == lia.Unknown || answers[i] == "unknown" {
			open++
		} else if q.answer.String() != answers[i] {
			wrong++
			fmt.Printf("halts says %s and z3 says %s: %s", q.answer, answers[i], smt.All(q.constraints...).Query())
		}
	}
	fmt.Printf("%d questions, %d left open by either, %d disagreements; halts %.2f s, z3 %.2f s\n",
		len(questions), open, wrong, own.Seconds(), theirs.Seconds())
	if wrong > 0 {
		log.Fatal("the solvers disagree")
	}
}

// record returns the questions of one run of halts.
func record(args []string) []question {
	asked := make(chan question, 1024)
	all := make(chan []question)
	go func() {
		var questions []question
		for q := range asked {
			questions = append(questions, q)
		}
		all <- questions
	}()
	lia.Record(func(constraints []lia.Constraint, answer lia.Result) { asked <- question{constraints, answer} })
	cli.Run(args, io.Discard, io.Discard)
	lia.Record(nil)
	close(asked)
	return <-all
}

func askZ3(questions []question) ([]string, time.Duration) {
	var script strings.Builder
	for _, q := range questions {
		script.WriteString(smt.All(q.constraints...).Query())
	}
	z3 := exec.Command("z3", "-in", "-t:1000")
	z3.Stdin = strings.NewReader(script.String())
	start := time.Now()
	out, err := z3.Output()
	answers := strings.Fields(string(out))
	if err != nil || len(answers) != len(questions) {
		log.Fatalf("z3 gave %d answers to %d questions: %v", len(answers), len(questions), err)
	}
	return answers, time.Since(start)
}
