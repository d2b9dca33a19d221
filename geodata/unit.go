package geodata

import (
	"github.com/mediana-gis/mediana/geodata/internal/costtable"
)

// CostUnit is the unit of a table of costs. It is "" when unknown.
type CostUnit string

// The units of cost.
const (
	Seconds    CostUnit = "s"
	Minutes    CostUnit = "min"
	Hours      CostUnit = "h"
	Metres     CostUnit = "m"
	Kilometres CostUnit = "km"
	Miles      CostUnit = "mi"
)

// CostUnits lists the units.
func CostUnits() (units []CostUnit) {
	for _, unit := range costtable.Units() {
		units = append(units, CostUnit(unit))
	}
	return units
}

// IsTime tells a time from a length.
func (u CostUnit) IsTime() bool { return costtable.Unit(u).IsTime() }

// HeadingUnit returns the unit that a column's heading plainly names, as "duration_s" and "Total_Miles" do, or "".
func HeadingUnit(heading string) CostUnit { return CostUnit(costtable.HeadingUnit(heading)) }

// MatrixUnit returns the unit that the heading of a table's costs names, or "". Its arguments are as in MatrixQuery.
func (l *Layer) MatrixUnit(columns []string, wanted CostUnit) CostUnit {
	return CostUnit(l.costTable().Unit(columns, costtable.Unit(wanted)))
}
