package main

import "fmt"

func main() {
	fmt.Printf("%s%s%s%s", EmptyBin, TinyTxt, File3dU00e9U, large)
	for _, entry := range Files {
		data, _ := FilesFind(entry.Path)
		fmt.Printf("%s%s", entry.Path, data)
	}
	if _, found := FilesFind("missing"); found {
		panic("found a missing file")
	}
}
