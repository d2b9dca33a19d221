package matrix

import (
	"math"

	"github.com/mediana-gis/mediana/internal/parallel"
)

type box struct{ low, high Position }

func emptyBox() box {
	inf := math.Inf(1)
	return box{low: Position{inf, inf, inf}, high: Position{-inf, -inf, -inf}}
}

func (b *box) include(p *Position) {
	for axis, v := range p {
		if v < b.low[axis] {
			b.low[axis] = v
		}
		if v > b.high[axis] {
			b.high[axis] = v
		}
	}
}

func (b *box) longestAxis() int {
	longest := 0
	for axis := range b.low {
		if b.high[axis]-b.low[axis] > b.high[longest]-b.low[longest] {
			longest = axis
		}
	}
	return longest
}

func (b *box) squaredDiagonal() float64 { return SquaredBetween(&b.low, &b.high) }

func (b *box) centre() Position {
	return Position{(b.low[0] + b.high[0]) / 2, (b.low[1] + b.high[1]) / 2, (b.low[2] + b.high[2]) / 2}
}

// squaredFarthest is never short of the squared line from p to a position in the box.
func (b *box) squaredFarthest(p *Position) float64 {
	return squaredLength(
		max(p[0]-b.low[0], b.high[0]-p[0]), max(p[1]-b.low[1], b.high[1]-p[1]), max(p[2]-b.low[2], b.high[2]-p[2]),
	)
}

// squaredGap never exceeds the squared line between a position in each box.
func (b *box) squaredGap(other *box) float64 {
	return squaredLength(
		positive(b.low[0]-other.high[0], other.low[0]-b.high[0]),
		positive(b.low[1]-other.high[1], other.low[1]-b.high[1]),
		positive(b.low[2]-other.high[2], other.low[2]-b.high[2]))
}

// positive returns whichever of two numbers is above zero, or zero. At most one may be.
// Their bits order as they do, and whole numbers compare without a branch.
func positive(a, b float64) float64 {
	return math.Float64frombits(uint64(max(0, int64(math.Float64bits(a)), int64(math.Float64bits(b)))))
}

// kdNode holds the positions from..to of the tree's order. Nodes are stored in
// preorder, and skip is the first node outside this one's subtree.
type kdNode struct {
	box
	from, to, skip int32
}

type kdTree []kdNode

func (t kdTree) isLeaf(node int32) bool { return t[node].skip == node+1 }

type labelled struct {
	at    Position
	label int32
}

// kdOrder sorts the listed positions so that, for each of the falling sizes, every
// aligned run of that many lies close together.
func kdOrder(positions []Position, listed []int32, threads int, sizes ...int) []int32 {
	items := make([]labelled, len(listed))
	for k, label := range listed {
		items[k] = labelled{positions[label], label}
	}
	arrange(items, threads, sizes)
	order := make([]int32, len(items))
	for k := range items {
		order[k] = items[k].label
	}
	return order
}

func arrange(items []labelled, threads int, sizes []int) {
	left := leftPart(len(items), sizes)
	if left == 0 {
		return
	}
	bounds := emptyBox()
	for k := range items {
		bounds.include(&items[k].at)
	}
	splitAt(items, left, bounds.longestAxis())
	if threads > 1 && len(items) > 1000 {
		parallel.Each(2, 2, func(side int) {
			arrange([2][]labelled{items[:left], items[left:]}[side], (threads+1)/2, sizes)
		})
		return
	}
	arrange(items[:left], 1, sizes)
	arrange(items[left:], 1, sizes)
}

// leftPart is about half of count, in whole runs of the largest size below it, or 0 if none is.
func leftPart(count int, sizes []int) int {
	for _, size := range sizes {
		if size < count {
			return (count + size - 1) / size / 2 * size
		}
	}
	return 0
}

// newKDTree boxes an order that kdOrder made from these sizes, and any smaller ones. The last is a leaf's.
func newKDTree(positions []Position, order []int32, sizes ...int) kdTree {
	tree := make(kdTree, 0, 2*len(order)/sizes[len(sizes)-1]+2)
	var build func(from, to int) box
	build = func(from, to int) box {
		node := len(tree)
		bounds := emptyBox()
		tree = append(tree, kdNode{})
		if middle := from + leftPart(to-from, sizes); middle > from {
			bounds = build(from, middle)
			right := build(middle, to)
			bounds.include(&right.low)
			bounds.include(&right.high)
		} else {
			for _, k := range order[from:to] {
				bounds.include(&positions[k])
			}
		}
		tree[node] = kdNode{bounds, int32(from), int32(to), int32(len(tree))}
		return bounds
	}
	build(0, len(order))
	return tree
}

// splitAt moves the count items lowest along the axis to the front.
func splitAt(items []labelled, count, axis int) {
	for low, high := 0, len(items)-1; low < high; {
		a := items[low].at[axis]
		b := items[(low+high)/2].at[axis]
		c := items[high].at[axis]
		pivot := max(min(a, b), min(max(a, b), c))
		left, right := low, high
		for left <= right {
			for items[left].at[axis] < pivot {
				left++
			}
			for items[right].at[axis] > pivot {
				right--
			}
			if left <= right {
				items[left], items[right] = items[right], items[left]
				left++
				right--
			}
		}
		switch {
		case count <= right:
			high = right
		case count >= left:
			low = left
		default:
			return
		}
	}
}

// SpatialOrder lists the positions so that each run of 16 is a compact group.
func SpatialOrder(at []Position) []int32 { return kdOrder(at, Sequence(len(at)), 1, leafSize, 2) }
