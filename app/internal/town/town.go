// Package town makes up the sample town. No place or person in it is real.
package town

import (
	"math"
	"math/rand/v2"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// CRS is the system of the blocks' coordinates: UTM zone 23 south.
const CRS = "EPSG:32723"

// origin puts the town's centre on open country.
var origin = orb.Point{432000, 8560000}

// Block is the land between streets.
type Block struct {
	Shape      orb.Polygon
	District   string
	Use        string
	Population int
}

// district is a street grid of its own, reaching halfway to its neighbours.
type district struct {
	name   string
	centre orb.Point
	// bearing turns the grid, in degrees; long and short space its streets, in metres.
	bearing, long, short float64
	// density is in people per hectare.
	density float64
}

const industry = 0

var districts = []district{
	{"Old Town", orb.Point{-100, 450}, 18, 95, 85, 170},
	{"Market", orb.Point{850, 750}, -12, 120, 85, 140},
	{"Station", orb.Point{-1150, 500}, 40, 130, 80, 120},
	{"Southbank", orb.Point{150, -750}, 8, 125, 85, 130},
	{"College", orb.Point{-250, 1500}, 0, 150, 90, 80},
	{"Orchards", orb.Point{1150, 1850}, 28, 170, 90, 40},
	{"Eastfield", orb.Point{2100, 950}, 62, 150, 85, 75},
	{"Wharves", orb.Point{1650, -500}, -20, 230, 150, industry},
	{"Towers", orb.Point{1150, -1650}, 35, 140, 95, 210},
	{"Meadows", orb.Point{-350, -1800}, -25, 160, 85, 55},
	{"Millside", orb.Point{-1350, -950}, 70, 135, 80, 95},
	{"Westgate", orb.Point{-2450, 100}, 12, 165, 85, 60},
	{"Heights", orb.Point{-1700, 1600}, -35, 175, 100, 30},
	{"New Estates", orb.Point{2900, -250}, 5, 120, 75, 150},
}

// parks are discs: x, y and radius.
var parks = [][3]float64{{350, 1250, 190}, {-1750, 650, 170}, {-550, -1150, 200}, {2050, 1350, 140}}

const (
	streetWidth  = 14.0
	avenueWidth  = 36.0
	smallestArea = 1500.0
)

// Blocks returns the town, the same every time.
func Blocks() []Block {
	random := rand.New(rand.NewPCG(1, 2))
	var blocks []Block
	for _, d := range districts {
		for _, plot := range d.plots(random) {
			centre, area := planar.CentroidArea(append(plot[:len(plot):len(plot)], plot[0]))
			// The edge of town frays, rather than ending on a line.
			if math.Abs(area) < smallestArea || outwardness(centre) > 1.04+0.02*random.NormFloat64() {
				continue
			}
			block := Block{Shape: place(plot), District: d.name, Use: d.use(centre, random)}
			if block.Use == "housing" {
				thinning := 1.15 - 0.6*math.Pow(outwardness(centre), 3)
				block.Population = int(
					math.Abs(area) / 1e4 * d.density * max(0.2, thinning) * math.Exp(0.35*random.NormFloat64()),
				)
			}
			blocks = append(blocks, block)
		}
	}
	return blocks
}

func (d district) use(at orb.Point, random *rand.Rand) string {
	for _, park := range parks {
		if planar.Distance(at, orb.Point{park[0], park[1]}) < park[2] {
			return "park"
		}
	}
	switch {
	case d.density == industry:
		return "industry"
	case random.Float64() < 0.02:
		return "public"
	}
	return "housing"
}

// outwardness is 0 at the centre of town, and 1 at its edge.
func outwardness(p orb.Point) float64 {
	angle := math.Atan2(p[1], p[0])
	return math.Hypot(p[0]/3150, p[1]/2300) / (1 + 0.1*math.Sin(3*angle+1.4) + 0.07*math.Sin(5*angle+2))
}

// place bends the streets a little, and moves a plot onto the globe.
func place(plot orb.Ring) orb.Polygon {
	ring := make(orb.Ring, 0, len(plot)+1)
	for _, p := range plot {
		x, y := p[0]+55*math.Sin(p[1]/520), p[1]+45*math.Sin(p[0]/610+1)
		ring = append(ring, orb.Point{origin[0] + math.Round(x), origin[1] + math.Round(y)})
	}
	return orb.Polygon{append(ring, ring[0])}
}
