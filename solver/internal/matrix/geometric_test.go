package matrix

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mediana-gis/mediana/solver/internal/curve"
)

// scene is a Geometric with the same costs worked out pair by pair.
type scene struct {
	*Geometric
	plain *Sparse
	limit []float64
}

func randomScene(seed uint64, points int) scene {
	random := rand.New(rand.NewPCG(seed, 4))
	from := Geometry{Metric: Metric(seed % 3)}
	size := []float64{30, 5000, 3e6}[random.IntN(3)]
	for range points {
		at := Position{math.Round(size * random.Float64()), math.Round(size * random.Float64() * random.Float64())}
		if from.Metric == Bent {
			at[2] = size * random.Float64() / 10
		}
		from.Demand, from.Weights = append(from.Demand, at), append(from.Weights, 0.1+random.ExpFloat64())
	}
	from.Sites = from.Demand
	longest := math.Inf(1)
	if seed%5 == 0 || seed%7 == 0 {
		longest = math.Floor(size / 6)
	}
	cost := func(d float64) float64 { return d }
	from.Curve = curve.Linear(longest)
	switch {
	case seed%5 == 0:
		cost = func(float64) float64 { return 0 }
		from.Curve = curve.Step(longest)
	case seed%4 == 1:
		cost = func(d float64) float64 { return d * d / size }
		from.Curve = curve.General(cost, func(c float64) float64 { return math.Sqrt(c * size) }, longest)
	case seed%8 == 2:
		cost = func(d float64) float64 { return math.Sqrt(d*size) / 2 }
		from.Curve = curve.General(cost, func(c float64) float64 { return 4 * c * c / size }, longest)
	case seed%8 == 6 || seed%8 == 4:
		// The limits then reach from a few steps of the exponent to a tiny part of one.
		kappa := []float64{1e-7, 1, 20, 3000}[random.IntN(4)] / size
		cost = func(d float64) float64 { return min(math.Expm1(kappa*d), curve.LargestCost) }
		from.Curve = curve.Exponential(kappa, longest)
	}
	g, rows, columns := NewGeometric(from, Sequence(points), Sequence(1+points/2))
	s := scene{Geometric: g, plain: NewSparse()}
	for _, j := range columns {
		for row, i := range rows {
			a, b := from.Demand[i], from.Sites[j]
			distance := math.Sqrt((a[0]-b[0])*(a[0]-b[0]) + (a[1]-b[1])*(a[1]-b[1]) + (a[2]-b[2])*(a[2]-b[2]))
			arc := 2 * EarthRadius * math.Asin(distance/2/EarthRadius)
			distance = []float64{distance, math.Floor(distance), arc}[from.Metric]
			if distance <= longest {
				s.plain.Add(int32(row), from.Weights[i]*cost(distance))
			}
		}
		s.plain.EndColumn()
	}
	for _, i := range rows {
		limit := size * max(0, 0.4*random.Float64()-0.05)
		if from.Curve.Growth > 0 {
			limit = cost(min(limit, 8/from.Curve.Growth))
		}
		s.limit = append(s.limit, from.Weights[i]*limit)
	}
	return s
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-11*max(a, b, 1) }

func TestGeometricMatchesAPlainScan(t *testing.T) {
	for seed := range uint64(210) {
		s := randomScene(seed, 1+int(seed*seed%400))
		sites := slices.DeleteFunc(Sequence(s.plain.Columns()), func(j int32) bool { return j%5 == 3 })
		fast := make([]float64, len(sites))
		plain := make([]float64, len(sites))
		s.Gains(s.limit, sites, fast, 3)
		s.plain.Gains(s.limit, sites, plain, 1)
		if !slices.EqualFunc(fast, plain, near) {
			t.Fatalf("seed %d: gains %v, want %v", seed, fast, plain)
		}
		s.GainBounds(s.limit, sites, fast, 3)
		for k, gain := range plain {
			if fast[k] < gain && !near(fast[k], gain) {
				t.Fatalf("seed %d: the bound %v is below the gain %v", seed, fast[k], gain)
			}
		}
		below := s.Below(s.limit, sites, 3)
		want := s.plain.Below(s.limit, sites, 1)
		if !slices.Equal(below.Start, want.Start) || !slices.Equal(below.Row, want.Row) ||
			!slices.EqualFunc(below.Cost, want.Cost, near) {
			t.Fatalf("seed %d: %d pairs below the limits, want %d", seed, below.Entries(), want.Entries())
		}
		if s.HasEveryPair() {
			column := s.WholeColumns()
			if _, want := s.plain.Column(sites[0]); !slices.EqualFunc(column(sites[0]), want, near) {
				t.Fatalf("seed %d: the whole column is %v, want %v", seed, column(sites[0]), want)
			}
		}
		sites = sites[:1+len(sites)/8]
		if !slices.EqualFunc(s.Nearest(s.limit, sites, 3), s.plain.Nearest(s.limit, sites, 1), func(a, b Service) bool {
			return near(a.Cost, b.Cost) && near(a.NextCost, b.NextCost) && (a.Site == None) == (b.Site == None)
		}) {
			t.Fatalf("seed %d: the nearest sites differ", seed)
		}
	}
}

func TestKernelsMatchTheirPortableTwin(t *testing.T) {
	for _, kernel := range kernels() {
		for seed := range uint64(105) {
			s := randomScene(seed, 150)
			r := s.reachOf(s.limit, 1)
			sites := Sequence(len(s.sites))
			r.kernel = kernel
			fast := make([]float64, len(sites))
			plain := make([]float64, len(sites))
			r.visit(sites, neighbours, 1, func(from, to int, near *vicinity) int {
				r.gains(sites[from:to], near.spans, fast[from:to])
				r.gainsPortable(sites[from:to], near.spans, plain[from:to])
				return 0
			})
			// Far tighter than near: a bound allows for only so much rounding.
			if !slices.EqualFunc(fast, plain, func(a, b float64) bool { return math.Abs(a-b) <= 1e-15*Sum(s.limit) }) {
				t.Fatalf("%s, seed %d: the gains are %v, want %v", kernel, seed, fast, plain)
			}
		}
		t.Log("checked", kernel)
	}
}

func TestASketchMatchesAPlainScanToSinglePrecision(t *testing.T) {
	for seed := range uint64(210) {
		s := randomScene(seed, 1+int(seed*seed%400))
		sites := Sequence(s.plain.Columns())
		lambda := slices.Clone(s.limit)
		for i := range lambda {
			lambda[i] *= float64(i%4) / 3
		}
		sketch := s.sketch(s.limit, sites, 3)
		fast := make([]float64, len(sites))
		plain := make([]float64, len(sites))
		sketch.Gains(lambda, sites, fast, 3)
		s.plain.Gains(lambda, sites, plain, 1)
		if !slices.EqualFunc(fast, plain, func(a, b float64) bool { return math.Abs(a-b) <= 1e-7*Sum(lambda) }) {
			t.Fatalf("seed %d: gains %v, want %v", seed, fast, plain)
		}
		fast = make([]float64, len(lambda))
		plain = make([]float64, len(lambda))
		sketch.Discount(lambda, sites, fast)
		s.plain.Discount(lambda, sites, plain)
		if !slices.Equal(fast, plain) {
			t.Fatalf("seed %d: counts %v, want %v", seed, fast, plain)
		}
	}
}

func (s scene) sketch(limit []float64, sites []int32, threads int) Stored {
	if sketcher, ok := Costs(s.Geometric).(Sketcher); ok {
		return sketcher.Sketch(limit, sites, threads)
	}
	return s.Below(limit, sites, threads)
}

// BenchmarkKernel prices one site against 2,048 points, which stay in the cache.
func BenchmarkKernel(b *testing.B) {
	const points = 2048
	report := func(b *testing.B) { b.ReportMetric(float64(b.N)*points/b.Elapsed().Seconds()/1e6, "Mpairs/s") }
	for _, kernel := range kernels() {
		b.Run(kernel, func(b *testing.B) {
			s := randomScene(3, points)
			r := s.reachOf(slices.Repeat([]float64{1e12}, points), 1)
			r.kernel = kernel
			for spans, gain := []span{{0, points}}, []float64{0}; b.Loop(); {
				r.gains([]int32{0}, spans, gain)
			}
			report(b)
		})
	}
	b.Run("scalar square roots alone", func(b *testing.B) {
		values := randomScene(3, points).limit
		roots := make([]float64, points)
		for b.Loop() {
			for i, v := range values {
				roots[i] = math.Sqrt(v)
			}
		}
		report(b)
	})
}
