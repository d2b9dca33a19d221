package geoparquet

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
)

// spelling returns a column's type, and how to write its values: nil for plain bytes. NaN is written as "".
func spelling(column parquet.Type) (attribute.Type, func(parquet.Value) string) {
	var logical format.LogicalTypeValue
	if declared := column.LogicalType(); declared != nil {
		logical = declared.Value
	}
	switch logical := logical.(type) {
	case *format.StringType, *format.EnumType, *format.JsonType:
		return attribute.Text, func(v parquet.Value) string { return strings.ToValidUTF8(v.String(), "\ufffd") }
	case *format.DecimalType:
		return attribute.Real, func(v parquet.Value) string { return decimal(v, logical.Scale) }
	case *format.DateType:
		return attribute.Date, func(v parquet.Value) string {
			return time.Unix(0, 0).UTC().AddDate(0, 0, int(v.Int32())).Format(time.DateOnly)
		}
	case *format.TimestampType:
		moment := func(nanoseconds int64) time.Time { return time.Unix(0, nanoseconds) }
		switch logical.Unit.Value.(type) {
		case *format.MilliSeconds:
			moment = time.UnixMilli
		case *format.MicroSeconds:
			moment = time.UnixMicro
		}
		return attribute.Text, func(v parquet.Value) string { return moment(v.Int64()).UTC().Format(time.RFC3339Nano) }
	case *format.IntType:
		if !logical.IsSigned {
			return attribute.Integer, unsigned
		}
	}
	switch column.Kind() {
	case parquet.Boolean:
		return attribute.Boolean, parquet.Value.String
	case parquet.Int32, parquet.Int64:
		return attribute.Integer, parquet.Value.String
	case parquet.Float:
		return attribute.Real, func(v parquet.Value) string { return fraction(float64(v.Float()), 32) }
	case parquet.Double:
		return attribute.Real, func(v parquet.Value) string { return fraction(v.Double(), 64) }
	}
	return "", nil
}

func unsigned(v parquet.Value) string {
	if v.Kind() == parquet.Int32 {
		return strconv.FormatUint(uint64(v.Uint32()), 10)
	}
	return strconv.FormatUint(v.Uint64(), 10)
}

func fraction(value float64, bits int) string {
	if math.IsNaN(value) {
		return ""
	}
	return strconv.FormatFloat(value, 'f', -1, bits)
}

// decimal writes a whole number, of any length, over a power of ten.
func decimal(v parquet.Value, scale int32) string {
	const mostDigits = 76
	digits := new(big.Int)
	switch v.Kind() {
	case parquet.Int32:
		digits.SetInt64(int64(v.Int32()))
	case parquet.Int64:
		digits.SetInt64(v.Int64())
	default:
		data := v.ByteArray()
		if digits.SetBytes(data); len(data) > 0 && data[0] >= 0x80 {
			digits.Sub(digits, new(big.Int).Lsh(big.NewInt(1), uint(8*len(data))))
		}
	}
	scale = min(scale, mostDigits)
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)
	return new(big.Rat).SetFrac(digits, power).FloatString(int(scale))
}
