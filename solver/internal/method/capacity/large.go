package capacity

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/pricewalk"
)

// A walk cools from hot to warm for a first plan, and then on to cold.
const hot, warm, cold = 0.012, 0.007, 0.0004

const (
	// A stage of a walk tries to move each site so many times.
	stageSweeps = 24
	// The first plan takes firstStages, and a later walk laterStages.
	firstStages, laterStages = 4, 24
	// Making whole points fit takes so much work for each point: at first, and later.
	firstRounding, laterRounding = 1000, 5000
)

// hasLargeClusters reports whether allocation is close to a flow, so that the sites are all that is hard.
func (s *solver) hasLargeClusters() bool {
	return s.P > 0 && s.points() > largeCluster*len(s.best.Open)
}

// beginByWalking looks for a first plan, and reports whether there is one that serves everyone.
func (s *solver) beginByWalking() bool {
	open := s.spread(s.measure())
	if open == nil {
		open = s.best.Open
	}
	at := s.walk(unpriced(open), hot, warm, firstStages)
	s.realise(at, firstRounding)
	// Sites whose flow serves everyone are worth walking on from, even if whole points do not fit yet.
	if at.cost < s.run.Target.InfeasibleCost {
		s.walked = &at
	}
	return !s.best.strands(&s.Terms)
}

// walkToCover finds sites for covering. Its costs are flat, which would leave the prices nothing to
// hold on to, so the walk charges a little for distance.
func (s *solver) walkToCover() []int32 {
	const slope = 0.2
	model := *s.Model
	model.Rate = make([]float64, s.points())
	for i, weight := range s.Unserved {
		model.Rate[i] = slope * weight / s.Farthest
	}
	walker := &solver{Model: &model, run: s.sideRun(s.run.Threads), best: s.best, nearestSite: s.nearestSite}
	at := walker.walk(unpriced(s.best.Open), hot, cold, 2*laterStages)
	s.run.Spend(int(walker.run.Spent()))
	return at.open
}

// walkAndAscend finishes the walk while it raises the bound. Where the search settles, that is all
// that a large problem gets: the other heuristics would take many times as long for their last tenths of a percent.
func (s *solver) walkAndAscend() {
	s.walkBeside(func() {
		s.splits = true
		s.startDual()
		s.startFromCoarse()
		s.ascendUntilFlat()
		s.splits = false
	})
	if !s.Settles || s.best.strands(&s.Terms) || s.points()*s.sites() <= mostTreePairs {
		s.search()
	}
}

// walkBeside walks on from the best walk's end, on one core, while a task has the solver and the others.
func (s *solver) walkBeside(task func()) {
	run := s.sideRun(1)
	model := *s.Model
	walker := &solver{Model: &model, run: run, best: s.best, nearestSite: s.nearestSite}
	walk := func() {
		*s.walked = walker.walk(*s.walked, warm, cold, laterStages)
		walker.realise(*s.walked, laterRounding)
	}
	if s.run.Threads > 1 {
		parallel.Beside(task, walk)
	} else {
		task()
		walk()
	}
	s.run.Spend(int(run.Spent()))
	s.offer(walker.best)
}

// pricedSites is a set of open sites in ascending order, with a price for each one's capacity.
type pricedSites struct {
	open  []int32
	price []float64
	// cost is that of their flow.
	cost float64
}

func unpriced(open []int32) pricedSites {
	return pricedSites{open: slices.Sorted(slices.Values(open)), price: make([]float64, len(open)), cost: math.Inf(1)}
}

// walk anneals the sites in stages, between two temperatures, and returns the best of their ends. Each stage
// has a core of its own, drawn round the sites, and is judged by a flow.
func (s *solver) walk(at pricedSites, hottest, coldest float64, stages int) pricedSites {
	best := at
	// Far moves wait until the stage resume, after a pause that doubles each time that they fail.
	farMoves, resume, pause := math.MaxInt, 0, 1
	for stage := 0; stage < stages && !s.run.Stopped(); stage++ {
		temperature := func(progress float64) float64 {
			return hottest * math.Pow(coldest/hottest, (float64(stage)+progress)/float64(stages))
		}
		problem, sites := s.walkCore(at)
		if problem == nil {
			break
		}
		open := matrix.Gather(positions(sites, s.sites()), at.open)
		w := pricewalk.New(problem, open, slices.Clone(at.price), s.newTask(nil).random)
		if stage >= resume {
			w.FarMoves = farMoves
		}
		allowed := w.FarMoves
		w.Reprice(5)
		for sweep := 0; sweep < stageSweeps && !s.run.Stopped(); sweep++ {
			w.Sweep(temperature(float64(sweep) / stageSweeps))
		}
		s.run.Spend(w.Work)
		at = pricedSites{open: slices.Sorted(slices.Values(matrix.Gather(sites, w.Open)))}
		place := positions(matrix.Gather(sites, w.Open), s.sites())
		at.price = matrix.Gather(w.Price, matrix.Gather(place, at.open))
		s.flowOn(&at)
		// A walk does not see that a whole region is full. Where it has misjudged one, it goes on with more care.
		switch {
		case at.cost <= best.cost:
			best = at
		case at.cost > best.cost*(1+temperature(1)):
			at = best
			if made := allowed - w.FarMoves; made > 0 {
				farMoves, resume, pause = max(1, made/4), stage+1+pause, 2*pause
			}
		}
	}
	return best
}

// flowOn solves the flow to some sites, and sets their cost. Their prices say how far each point may have to go.
// It returns nil if it is stopped.
func (s *solver) flowOn(at *pricedSites) (t *task, f *flow) {
	const firstMargin, growth, tries = 1.6, 2, 3
	at.cost = math.Inf(1)
	_, charges := s.charges(at)
	radius := make([]float64, s.points())
	for try, margin := 0, firstMargin; try < tries; try, margin = try+1, growth*margin {
		for i, charge := range charges {
			radius[i] = s.Farthest
			if s.MustServe {
				radius[i] = min(s.Farthest, margin*s.spacing[i]*(1+charge/s.scale[i]))
			}
		}
		c := s.within(radius, at.open, s.mostPairs())
		if c == nil {
			break
		}
		c.rows = sortedRows(c)
		t = s.newTask(c)
		f = t.balanced(matrix.Sequence(len(at.open)))
		s.run.Spend(t.work + 20*c.rows.Entries())
		t.work = 0
		if s.run.Stopped() {
			return nil, nil
		}
		at.cost = f.cost()
		if !s.MustServe || !f.strands() {
			break
		}
	}
	return t, f
}

// charges measures the sites, and returns each point's nearest two, and what it pays for capacity at the dearer.
func (s *solver) charges(at *pricedSites) (service []matrix.Service, charges []float64) {
	service = s.measureAt(at.open)
	place := positions(at.open, s.sites())
	charges = make([]float64, s.points())
	for i, near := range service {
		for _, j := range [...]int32{near.Site, near.NextSite} {
			if j != none {
				charges[i] = max(charges[i], at.price[place[j]]*s.Load[i])
			}
		}
	}
	return service, charges
}

// walkCore returns the open sites and a sample of the others, mostly near them, with their near points.
func (s *solver) walkCore(at pricedSites) (*pricewalk.Problem, []int32) {
	const (
		// A point sees the sites within radiusMargin × the distance to its second. Any
		// other costs it outsideMargin × what one at that distance would.
		radiusMargin, outsideMargin = 1.5, 1.5
		// Each open site gets sampleSize over the number of points in draws, and at least fewestDraws.
		sampleSize, fewestDraws = 200_000, 6
		// A draw takes the most central of up to so many points.
		mostRivals = 5
	)
	service, charges := s.charges(&at)
	radius, outside := make([]float64, s.points()), make([]float64, s.points())
	for i, charge := range charges {
		radius[i], outside[i] = s.Farthest, s.Unserved[i]
		if s.MustServe {
			radius[i] = min(s.Farthest, radiusMargin*s.spacing[i])
			// A point that can reach only one site, as on an island, keeps its whole penalty.
			if service[i].NextSite != none || len(at.open) == 1 {
				outside[i] = outsideMargin * (radiusMargin*s.scale[i] + charge)
			}
		} else {
			s.scale[i] = s.Rate[i] * s.Farthest
		}
	}
	random := s.newTask(nil).random
	keep := marked(at.open, s.sites())
	for range max(fewestDraws, sampleSize/s.points()) * len(at.open) {
		i := random.IntN(s.points())
		for rivals := random.IntN(mostRivals); s.MustServe && rivals > 0; rivals-- {
			if other := random.IntN(s.points()); service[other].Cost*s.spacing[i] < service[i].Cost*s.spacing[other] {
				i = other
			}
		}
		if j := s.nearestSite[i].Site; j != none {
			keep[j] = true
		}
	}
	sites := listed(keep)
	c := s.within(radius, sites, 2*s.mostPairs())
	if c == nil {
		return nil, nil
	}
	return &pricewalk.Problem{
		Columns: c.columns, Load: s.Load, Rate: s.Rate, Scale: s.scale, Outside: outside,
		Capacity: c.Capacity, Fixed: c.Fixed,
	}, sites
}

// realise allocates whole points to a walk's sites, with about so much work for each point.
func (s *solver) realise(at pricedSites, effort int) {
	// With little capacity to spare, it can take several tries, each longer, before everyone fits.
	const tries, growth = 4, 3
	t, f := s.flowOn(&at)
	if t == nil {
		return
	}
	plan := t.roundFlow(f, effort*s.points())
	for try := 1; try < tries && plan.strands(&s.Terms) && !f.strands() && !t.stopped(); try++ {
		effort *= growth
		plan = cheaper(plan, t.roundFlow(f, min(effort*s.points(), mostTaskWork)))
	}
	s.offer(plan.renumber(at.open))
	s.run.Spend(t.work)
}
