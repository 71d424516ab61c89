package main

import (
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
)

func main() {
	input, _ := io.ReadAll(os.Stdin)
	for _, line := range strings.Fields(string(input)) {
		words, answers := strings.Split(line, ","), ""
		pattern, _ := hex.DecodeString(words[0])
		engine := regexp.MustCompile(`\A(?:` + string(pattern) + `)\z`)
		for _, word := range words[1:] {
			subject, _ := hex.DecodeString(word)
			answers += map[bool]string{false: "0", true: "1"}[engine.Match(subject)]
		}
		fmt.Println(answers)
	}
}
