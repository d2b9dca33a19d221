//go:build !purego

#include "textflag.h"

// LOWER lowers four lanes of the label at AX to those of a register plus the cost in Y5.
#define LOWER(from, offset) \
	VADDPD  from, Y5, Y6;       \
	VMINPD  offset(AX), Y6, Y6; \
	VMOVUPD Y6, offset(AX)

// func relaxAVX2(from *label, arcs *arc, count int, labels *label, horizon *float64, marks *uint64)
TEXT ·relaxAVX2(SB), NOSPLIT, $0-48
	MOVQ from+0(FP), AX
	MOVQ arcs+8(FP), SI
	MOVQ count+16(FP), CX
	MOVQ labels+24(FP), DI
	MOVQ horizon+32(FP), R8
	MOVQ marks+40(FP), R9

	// Y0 to Y3 hold the label, and X4 its least lane.
	VMOVUPD      (AX), Y0
	VMOVUPD      32(AX), Y1
	VMOVUPD      64(AX), Y2
	VMOVUPD      96(AX), Y3
	VMINPD       Y0, Y1, Y4
	VMINPD       Y2, Y3, Y5
	VMINPD       Y4, Y5, Y4
	VEXTRACTF128 $1, Y4, X5
	VMINPD       X4, X5, X4
	VPERMILPD    $1, X4, X5
	VMINSD       X4, X5, X4

arc:
	MOVL     8(SI), DX
	VADDSD   (SI), X4, X6
	VUCOMISD (R8)(DX*8), X6
	JHI      next

	VBROADCASTSD (SI), Y5
	MOVQ         DX, AX
	SHLQ         $7, AX
	ADDQ         DI, AX
	LOWER(Y0, 0)
	LOWER(Y1, 32)
	LOWER(Y2, 64)
	LOWER(Y3, 96)
	MOVQ         DX, BX
	SHRQ         $6, BX
	MOVQ         (R9)(BX*8), R10
	BTSQ         DX, R10
	MOVQ         R10, (R9)(BX*8)

next:
	ADDQ $16, SI
	DECQ CX
	JNZ  arc
	VZEROUPPER
	RET

// GAIN adds to four sums. The mask of the reach also clears the NaN of 0 × ∞.
#define GAIN(offset) \
	VMOVUPD offset(SI), Y4;     \
	VCMPPD  $2, Y2, Y4, Y5;     \
	VMULPD  Y1, Y4, Y4;         \
	VSUBPD  Y4, Y0, Y4;         \
	VMAXPD  Y3, Y4, Y4;         \
	VANDPD  Y5, Y4, Y4;         \
	VADDPD  offset(DI), Y4, Y4; \
	VMOVUPD Y4, offset(DI)

// func addGainsAVX2(sums, distances *label, limit, rate, reach float64)
TEXT ·addGainsAVX2(SB), NOSPLIT, $0-40
	MOVQ         sums+0(FP), DI
	MOVQ         distances+8(FP), SI
	VBROADCASTSD limit+16(FP), Y0
	VBROADCASTSD rate+24(FP), Y1
	VBROADCASTSD reach+32(FP), Y2
	VXORPD       Y3, Y3, Y3
	GAIN(0)
	GAIN(32)
	GAIN(64)
	GAIN(96)
	VZEROUPPER
	RET
