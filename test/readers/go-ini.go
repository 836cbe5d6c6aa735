// Takes a JSON list of paths, and prints for each the keys that go-ini reads, or null if it refuses the file.
package main

import (
	"encoding/json"
	"log"
	"os"

	"gopkg.in/ini.v1"
)

type entry struct {
	Section string `json:"section"`
	Key     string `json:"key"`
	Value   string `json:"value"`
	Boolean *bool  `json:"boolean"`
	Integer *int64 `json:"integer"`
}

func entriesOf(path string) []entry {
	file, err := ini.Load(path)
	if err != nil {
		return nil
	}
	entries := []entry{}
	for _, section := range file.Sections() {
		for _, key := range section.Keys() {
			// Value leaves %(name)s as written, which is what inikeep means to do.
			read := entry{Section: section.Name(), Key: key.Name(), Value: key.Value()}
			if boolean, err := key.Bool(); err == nil {
				read.Boolean = &boolean
			}
			if integer, err := key.Int64(); err == nil {
				read.Integer = &integer
			}
			entries = append(entries, read)
		}
	}
	return entries
}

func main() {
	var paths []string
	if err := json.NewDecoder(os.Stdin).Decode(&paths); err != nil {
		log.Fatal(err)
	}
	files := make([][]entry, len(paths))
	for index, path := range paths {
		files[index] = entriesOf(path)
	}
	if err := json.NewEncoder(os.Stdout).Encode(files); err != nil {
		log.Fatal(err)
	}
}
