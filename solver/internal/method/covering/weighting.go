package covering

import (
	"math"
	"math/rand/v2"
	"slices"
)

// A row belongs to the slot of the one site that covers it, or else to one of these two.
const (
	uncovered = iota
	shared
	firstSlot
)

type rowState struct{ owner, weight int32 }

// weighting looks for a cover with a fixed number of sites. Each step makes the best swap that
// covers one uncovered row, and rows that stay uncovered grow heavier (Gao, Yao, Weise and Li,
// 2015; Zhang and others, 2020).
type weighting struct {
	subset
	random *rand.Rand
	count  int
	// site is by slot, and loss is the weight of each owner's rows.
	site          []int32
	loss, rescued []int64
	state         []rowState
	// covers counts a row's open sites, and slots adds up their slots.
	covers, slots []int32
	// missing lists the uncovered rows, and place gives each one's position there.
	missing, place []int32
	// moved is the step at which each site last opened or closed.
	moved []int
	steps int
	// stepWork is the work of the steps alone, and lastCovered what it was when the subset was last covered.
	stepWork, lastCovered int
	// reduceAt is the work from which new rows call for another reduction.
	reduceAt, reducedRows int
	thinning              *thinning
}

func newWeighting(p *Problem, stored float64, random *rand.Rand) *weighting {
	return &weighting{subset: newSubset(p, stored), random: random, moved: make([]int, p.Sites), steps: 10}
}

func (w *weighting) sites() []int32 { return ascending(w.site[firstSlot:]) }

// aim starts from some sites, less those that are missed least, towards a cover by count within the limit.
func (w *weighting) aim(sites []int32, count int, limit float64) {
	w.count, w.lastCovered = count, w.stepWork
	w.site = append(make([]int32, firstSlot), sites...)
	if w.thinning != nil {
		w.drawSites()
	}
	if limit != w.limit || w.reducedRows == 0 || w.thinning != nil {
		w.refresh(limit)
	}
	w.recount()
	for len(w.site)-firstSlot > count {
		slot := w.leastLoss(math.MaxInt)
		last := int32(len(w.site) - 1)
		w.close(slot)
		if slot != last {
			w.close(last)
			w.open(slot, w.site[last])
		}
		w.site = w.site[:last]
	}
}

func (w *weighting) refresh(limit float64) {
	// Reductions take at most one part in so many of the work.
	const parts = 5
	before := w.work
	w.reduce(limit)
	w.reduceAt = w.work + (parts-1)*(w.work-before)
	w.reducedRows = len(w.rows)
}

// recount works out the state of every row from the open sites.
func (w *weighting) recount() {
	for len(w.state) < len(w.rows) {
		w.state = append(w.state, rowState{weight: 1})
	}
	w.covers = make([]int32, len(w.rows))
	w.slots = make([]int32, len(w.rows))
	w.place = make([]int32, len(w.rows))
	w.loss = make([]int64, max(len(w.site), firstSlot+w.count))
	w.rescued = make([]int64, len(w.loss))
	w.missing = w.missing[:0]
	for r := range w.rows {
		w.state[r].owner = shared
		if w.needsSite(r) {
			w.assign(int32(r), uncovered)
		}
	}
	for slot := firstSlot; slot < len(w.site); slot++ {
		w.open(int32(slot), w.site[slot])
	}
}

func (w *weighting) assign(r, owner int32) {
	state := &w.state[r]
	if state.owner == uncovered {
		last := w.missing[len(w.missing)-1]
		w.missing[w.place[r]] = last
		w.place[last] = w.place[r]
		w.missing = w.missing[:len(w.missing)-1]
	}
	if owner == uncovered {
		w.place[r] = int32(len(w.missing))
		w.missing = append(w.missing, r)
	}
	w.loss[state.owner] -= int64(state.weight)
	w.loss[owner] += int64(state.weight)
	state.owner = owner
}

func (w *weighting) open(slot, j int32) {
	w.site[slot] = j
	w.tally(j, 1, slot)
}

func (w *weighting) close(slot int32) { w.tally(w.site[slot], -1, slot) }

func (w *weighting) tally(j, change, slot int32) {
	for _, r := range w.columns[j] {
		w.covers[r] += change
		w.slots[r] += change * slot
		switch w.covers[r] {
		case 0:
			w.assign(r, uncovered)
		case 1:
			w.assign(r, w.slots[r])
		default:
			w.assign(r, shared)
		}
	}
	w.work += 4 * len(w.columns[j])
}

// leastLoss returns the slot that is missed least among those that last moved before a step, if any did.
func (w *weighting) leastLoss(before int) int32 {
	best, least := firstSlot, int64(math.MaxInt64)
	for slot := firstSlot; slot < len(w.site); slot++ {
		if w.loss[slot] > least {
			continue
		}
		moved := w.moved[w.site[slot]]
		if moved < before && (w.loss[slot] < least || moved < w.moved[w.site[best]]) {
			best, least = slot, w.loss[slot]
		}
	}
	w.work += len(w.site) / 2
	return int32(best)
}

// bestSwap returns the site that covers a row, and the slot for it, that leave the least weight uncovered.
func (w *weighting) bestSwap(r int32) (site, slot int32, saving int64) {
	tabu := w.steps - 1 - w.random.IntN(2)
	choices := w.choices[r]
	site, slot, saving = choices[0], w.leastLoss(tabu), math.MinInt64
	spare := slot
	state, rescued, loss := w.state, w.rescued, w.loss
	loss[uncovered], loss[shared] = math.MaxInt64/2, math.MaxInt64/2
	for _, j := range choices {
		if w.moved[j] >= tabu {
			continue
		}
		column := w.columns[j]
		for _, i := range column {
			rescued[state[i].owner] += int64(state[i].weight)
		}
		gain := rescued[uncovered]
		leaving, lost := spare, loss[spare]
		for _, i := range column {
			owner := state[i].owner
			if rest := loss[owner] - rescued[owner]; rest < lost && w.moved[w.site[owner]] < tabu {
				leaving, lost = owner, rest
			}
			rescued[owner] = 0
		}
		if gain-lost > saving || gain-lost == saving && w.moved[j] < w.moved[site] {
			site, slot, saving = j, leaving, gain-lost
		}
		w.work += 2*len(column) + 6
	}
	return site, slot, saving
}

// step reports false if some row can never be covered.
func (w *weighting) step() bool {
	r := w.missing[w.random.IntN(len(w.missing))]
	if len(w.choices[r]) == 0 || w.count == 0 {
		return false
	}
	w.steps++
	if len(w.site)-firstSlot < w.count {
		w.site = append(w.site, 0)
		w.open(int32(len(w.site)-1), w.choices[r][0])
		return true
	}
	before := w.work
	site, slot, saving := w.bestSwap(r)
	w.moved[site], w.moved[w.site[slot]] = w.steps, w.steps
	w.close(slot)
	w.open(slot, site)
	if saving <= 0 && len(w.missing) > 0 {
		heavier := &w.state[w.missing[w.random.IntN(len(w.missing))]]
		heavier.weight = min(heavier.weight+1, math.MaxInt32-1)
	}
	w.work += 40
	w.stepWork += w.work - before
	return true
}

// seek searches until the work reaches a total, and returns a plan if it finds one that covers
// every point. Whenever the subset is covered, the points left farthest out join it.
func (w *weighting) seek(until int) (Plan, bool) {
	for w.work < until && !w.Stopped() {
		if w.isCrowded() {
			w.startThinning()
		}
		if t := w.thinning; t != nil && (t.drawnAt == 0 || w.stepWork > t.drawnAt+drawPatience) {
			w.drawSites()
			w.refresh(w.limit)
			w.recount()
		}
		if len(w.rows) > w.reducedRows && w.work >= w.reduceAt {
			w.refresh(w.limit)
		}
		for range 64 {
			if len(w.missing) > 0 && !w.step() {
				if w.thinning != nil {
					w.thinning.drawnAt = 0 // another sample may cover the row
				}
				w.work = until
				return Plan{}, false
			}
		}
		if len(w.missing) > 0 {
			continue
		}
		sites := w.sites()
		service := w.Costs.Nearest(w.limits(2*w.limit), sites, 1)
		w.work += pointWork * len(service)
		if trip := longest(service); trip < w.limit {
			return Plan{sites, trip}, true
		}
		if w.pairsLeft() < 0 && !w.isCrowded() {
			w.shed()
		}
		w.add(w.lacking(service, 1+w.count/4, func(i int) bool { return service[i].Cost >= w.limit }))
		w.lastCovered = w.stepWork
		w.recount()
	}
	return Plan{}, false
}

// shed drops the lighter half of the rows, which have been the easiest to cover.
func (w *weighting) shed() {
	rows := make([]int32, len(w.rows))
	for r := range rows {
		rows[r] = int32(len(rows) - 1 - r)
	}
	slices.SortStableFunc(rows, func(a, b int32) int { return int(w.state[b].weight - w.state[a].weight) })
	rows = rows[:len(rows)/2]
	state := make([]rowState, len(rows))
	for k, r := range rows {
		state[k] = w.state[r]
	}
	w.state = state
	w.keep(rows)
	w.refresh(w.limit)
}
