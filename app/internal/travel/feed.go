package travel

import (
	"context"
	"path/filepath"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/transit"
	"github.com/mediana-gis/mediana/internal/message"
)

// OpenFeed reads a GTFS feed.
func OpenFeed(ctx context.Context, g dataset.Given) (*Network, error) {
	n := &Network{Kind: FeedKind, Name: g.Name(), Columns: []string{}}
	n.Source = dataset.Source{Files: g.Files, Origin: n.Name}
	if g.Path != "" {
		file, err := transit.Load(g.Path)
		if err != nil {
			return nil, err
		}
		if n.Source.Origin, err = filepath.Abs(g.Path); err != nil {
			return nil, err
		}
		n.Source.Files, n.Paths = []geodata.File{file}, []string{n.Source.Origin}
	}
	if len(n.Source.Files) > 1 {
		return nil, message.New("transit.one-zip")
	}
	_, err := n.readFeed(ctx)
	return n, err
}

func (n *Network) readFeed(ctx context.Context) (*transit.Feed, error) {
	return n.feed.get(ctx, struct{}{}, func() (*transit.Feed, error) { return transit.Read(ctx, n.Source.Files[0]) })
}

func readFeeds(ctx context.Context, networks []*Network) (feeds []*transit.Feed, err error) {
	feeds = make([]*transit.Feed, len(networks))
	for k, network := range networks {
		if feeds[k], err = network.readFeed(ctx); err != nil {
			return nil, err
		}
	}
	return feeds, nil
}
