package kml

import (
	"slices"
	"strings"
)

// Folders lists the folders that hold placemarks. Those with the same path count as one.
type Folders struct {
	Index map[*Folder]int
	// spellings holds each folder's names, shortest first: North, Clinics/North and /Clinics/North.
	spellings [][]string
	// Names holds the shortest spelling that is the folder's alone.
	Names []string
}

// FoldersOf gathers the folders of some placemarks.
func FoldersOf(placemarks []Placemark) Folders {
	folders := Folders{Index: map[*Folder]int{}}
	withPath := map[string]int{}
	uses := map[string]int{}
	for _, p := range placemarks {
		if _, seen := folders.Index[p.Folder]; seen {
			continue
		}
		spellings := spellingsOf(p.Folder.Path())
		whole := spellings[len(spellings)-1]
		if _, seen := withPath[whole]; !seen {
			withPath[whole] = len(folders.spellings)
			folders.spellings = append(folders.spellings, spellings)
			for _, spelling := range spellings {
				uses[spelling]++
			}
		}
		folders.Index[p.Folder] = withPath[whole]
	}
	for _, spellings := range folders.spellings {
		own := slices.IndexFunc(spellings, func(spelling string) bool { return uses[spelling] == 1 })
		folders.Names = append(folders.Names, spellings[max(own, 0)])
	}
	return folders
}

func spellingsOf(path []string) (spellings []string) {
	for k := range slices.Backward(path) {
		spellings = append(spellings, strings.Join(path[k:], "/"))
	}
	return append(spellings, "/"+strings.Join(path, "/"))
}

// Called lists the folders that answer to a name. Case is forgiven, but the same case wins.
func (f Folders) Called(name string) (matches []int) {
	for _, same := range []func(string) bool{
		func(spelling string) bool { return spelling == name },
		func(spelling string) bool { return strings.EqualFold(spelling, name) },
	} {
		for k, spellings := range f.spellings {
			if slices.ContainsFunc(spellings, same) {
				matches = append(matches, k)
			}
		}
		if matches != nil {
			break
		}
	}
	return matches
}
