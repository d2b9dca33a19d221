package matrix

import (
	"math"
	"slices"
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

// squaredGap never exceeds the squared line between a position in each box.
func (b *box) squaredGap(other *box) float64 {
	apart := func(axis int) float64 {
		left, right := b.low[axis]-other.high[axis], other.low[axis]-b.high[axis]
		return (left + math.Abs(left) + (right + math.Abs(right))) / 2
	}
	return squaredLength(apart(0), apart(1), apart(2))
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

// newKDTree orders the listed positions so that, for each of the falling
// sizes, every aligned run of that many is a subtree. The last is a leaf's size.
func newKDTree(positions []Position, listed []int32, sizes ...int) (kdTree, []int32) {
	items := make([]labelled, len(listed))
	for k, label := range listed {
		items[k] = labelled{positions[label], label}
	}
	tree := make(kdTree, 0, 2*len(items)/sizes[len(sizes)-1]+2)
	var build func(from, to int)
	build = func(from, to int) {
		node, bounds := len(tree), emptyBox()
		for k := from; k < to; k++ {
			bounds.include(&items[k].at)
		}
		tree = append(tree, kdNode{box: bounds, from: int32(from), to: int32(to)})
		if k := slices.IndexFunc(sizes, func(size int) bool { return size < to-from }); k >= 0 {
			left := (to - from + sizes[k] - 1) / sizes[k] / 2 * sizes[k]
			splitAt(items[from:to], left, bounds.longestAxis())
			build(from, from+left)
			build(from+left, to)
		}
		tree[node].skip = int32(len(tree))
	}
	build(0, len(items))
	order := make([]int32, len(items))
	for k := range items {
		order[k] = items[k].label
	}
	return tree, order
}

// splitAt moves the count items lowest along the axis to the front.
func splitAt(items []labelled, count, axis int) {
	for low, high := 0, len(items)-1; low < high; {
		a, b, c := items[low].at[axis], items[(low+high)/2].at[axis], items[high].at[axis]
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
				left, right = left+1, right-1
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
