package irfile

import (
	"encoding/hex"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// floatBits returns the width of a floating-point type, or 0 for any other word.
func floatBits(typeName string) int {
	switch typeName {
	case "half":
		return 16
	case "float":
		return 32
	case "double":
		return 64
	case "x86_fp80":
		return 80
	case "fp128", "ppc_fp128":
		return 128
	}
	return 0
}

// floatPattern returns the bits of a floating-point constant.
func floatPattern(text, typeName string) (*big.Int, bool) {
	if len(text) > 3 && text[1] == 'x' && among(text[2:3], " H K L M ") {
		digits := text[3:]
		if len(digits) == 32 { // the low half comes first
			digits = digits[16:] + digits[:16]
		}
		raw, err := hex.DecodeString(digits)
		return new(big.Int).SetBytes(raw), err == nil && 8*len(raw) == floatBits(typeName)
	}
	value, err := strconv.ParseFloat(text, 64)
	if digits, isHex := strings.CutPrefix(text, "0x"); isHex {
		var bits uint64
		bits, err = strconv.ParseUint(digits, 16, 64)
		value = math.Float64frombits(bits)
	}
	if typeName == "float" {
		return big.NewInt(int64(math.Float32bits(float32(value)))), err == nil
	}
	return new(big.Int).SetUint64(math.Float64bits(value)), err == nil && typeName == "double"
}
