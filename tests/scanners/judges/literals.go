// Go's own view of the files that standard input names, in the format that compare.py describes.
package main

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"go/parser"
	"go/scanner"
	"go/token"
	"os"
	"strconv"
)

func main() {
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		source, _ := os.ReadFile(paths.Text())
		if _, err := parser.ParseFile(token.NewFileSet(), "", source, 0); err == nil {
			fmt.Printf("%s\t%s\n", paths.Text(), describe(source))
		}
	}
}

func describe(source []byte) []byte {
	var tokens scanner.Scanner
	tokens.Init(token.NewFileSet().AddFile("", -1, len(source)), source, nil, scanner.ScanComments)
	digest, values := sha256.New(), []byte{}
	for {
		_, kind, text := tokens.Scan()
		switch kind {
		case token.EOF:
			return fmt.Appendf(nil, "%x\t%s", digest.Sum(nil), values)
		case token.STRING:
			text, _ = strconv.Unquote(text)
			values = fmt.Appendf(values, "%x,", text)
		}
		fmt.Fprintf(digest, "%v %q\n", kind, text)
	}
}
