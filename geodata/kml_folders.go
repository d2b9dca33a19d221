package geodata

import (
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/kml"
)

// kmlFolders lists the folders that hold placemarks. Those with the same path count as one.
type kmlFolders struct {
	index map[*kml.Folder]int
	// spellings holds each folder's names, shortest first: North, Clinics/North and /Clinics/North.
	spellings [][]string
	// names holds the shortest spelling that is the folder's alone.
	names []string
}

func foldersOf(placemarks []kml.Placemark) kmlFolders {
	folders := kmlFolders{index: map[*kml.Folder]int{}}
	withPath := map[string]int{}
	uses := map[string]int{}
	for _, p := range placemarks {
		if _, seen := folders.index[p.Folder]; seen {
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
		folders.index[p.Folder] = withPath[whole]
	}
	for _, spellings := range folders.spellings {
		own := slices.IndexFunc(spellings, func(spelling string) bool { return uses[spelling] == 1 })
		folders.names = append(folders.names, spellings[max(own, 0)])
	}
	return folders
}

func spellingsOf(path []string) (spellings []string) {
	for k := range slices.Backward(path) {
		spellings = append(spellings, strings.Join(path[k:], "/"))
	}
	return append(spellings, "/"+strings.Join(path, "/"))
}

// called lists the folders that answer to a name. Case is forgiven, but the same case wins.
func (f kmlFolders) called(name string) (matches []int) {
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

func (l *Layer) chooseFolders(folders kmlFolders, from source) ([]int, error) {
	offered := from.innerNames(folders.names)
	if len(offered) > 1 {
		l.Siblings = offered
	}
	matches := folders.called(from.inner)
	var names []string
	for _, k := range matches {
		names = append(names, offered[k])
	}
	switch {
	case len(matches) == 0:
		return nil, noSuchLayer(l.Name, from.inner, offered)
	case len(matches) > 1 && !from.legacy:
		return nil, &InputError{File: l.Name, Err: &SeveralLayersError{Layers: names}}
	case len(matches) > 1:
		l.warn("the folders %s are read as one layer; to read one alone, name it with --layer", firstFew(names))
	}
	return matches, nil
}
