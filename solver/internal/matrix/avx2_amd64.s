//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "kernel_amd64.h"

// Y1-Y3 hold the site, Y7 zero and Y8-Y14 a metric's constants. Each metric's
// macro leaves in Y4 the costs of the four points at byte offset o.

#define LOAD \
	LOAD_POINTERS;                            \
	VBROADCASTSD kernelInput_site+0(AX), Y1;  \
	VBROADCASTSD kernelInput_site+8(AX), Y2;  \
	VBROADCASTSD kernelInput_site+16(AX), Y3; \
	VXORPD       Y7, Y7, Y7

#define LOAD_BENT \
	LOAD;                                          \
	MOVQ         kernelInput_series(AX), BX;       \
	VBROADCASTSD kernelInput_perDiameter2(AX), Y8; \
	VBROADCASTSD 0(BX), Y9;                        \
	VBROADCASTSD 8(BX), Y10;                       \
	VBROADCASTSD 16(BX), Y11;                      \
	VBROADCASTSD 24(BX), Y12;                      \
	VBROADCASTSD 32(BX), Y13;                      \
	VBROADCASTSD 40(BX), Y14

// Y9 is +Inf.
#define LOAD_COVERING \
	LOAD;                                      \
	VBROADCASTSD kernelInput_covering(AX), Y8; \
	VPCMPEQQ     Y9, Y9, Y9;                   \
	VPSLLQ       $53, Y9, Y9;                  \
	VPSRLQ       $1, Y9, Y9

// No fused multiply-add here: the squared line must match squaredLength exactly.
#define SQUARED(o) \
	VSUBPD o(R8)(CX*8), Y1, Y4;  \
	VSUBPD o(R9)(CX*8), Y2, Y5;  \
	VSUBPD o(R10)(CX*8), Y3, Y6; \
	VMULPD Y4, Y4, Y4;           \
	VMULPD Y5, Y5, Y5;           \
	VMULPD Y6, Y6, Y6;           \
	VADDPD Y5, Y4, Y4;           \
	VADDPD Y6, Y4, Y4

#define LINE(o) \
	SQUARED(o); \
	VSQRTPD Y4, Y4

#define STRAIGHT(o) \
	LINE(o); \
	VMULPD o(R11)(CX*8), Y4, Y4

#define ROUNDED_DOWN(o) \
	SQUARED(o);          \
	VSQRTPD  Y4, Y4;     \
	VROUNDPD $9, Y4, Y4; \
	VMULPD   o(R11)(CX*8), Y4, Y4

#define ARC(o) \
	SQUARED(o);              \
	VMULPD      Y8, Y4, Y5;  \
	VSQRTPD     Y4, Y4;      \
	VMOVAPD     Y9, Y6;      \
	VFMADD213PD Y10, Y5, Y6; \
	VFMADD213PD Y11, Y5, Y6; \
	VFMADD213PD Y12, Y5, Y6; \
	VFMADD213PD Y13, Y5, Y6; \
	VFMADD213PD Y14, Y5, Y6; \
	VMULPD      Y6, Y4, Y4

#define BENT(o) \
	ARC(o); \
	VMULPD o(R11)(CX*8), Y4, Y4

// R13 points to the exponential's constants, and Y15 holds κ.
#define LOAD_EXPONENTIAL \
	MOVQ         kernelInput_exponential(AX), R13; \
	VBROADCASTSD kernelInput_growth(AX), Y15

#define TERM(n) VFMADD213PD (exponentialTable_series+32*n)(R13), Y4, Y6

// EXPONENTIAL prices the distances in Y4. With κd = k ln 2 + r, e^(κd) − 1 is 2^k (e^r − 1) + (2^k − 1).
#define EXPONENTIAL(o) \
	VMULPD       Y15, Y4, Y4;                                   \
	VMINPD       exponentialTable_largestExponent(R13), Y4, Y4; \
	VMOVUPD      exponentialTable_rounder(R13), Y5;             \
	VFMADD231PD  exponentialTable_log2E(R13), Y4, Y5;           \
	VSUBPD       exponentialTable_rounder(R13), Y5, Y6;         \
	VFNMADD231PD exponentialTable_ln2High(R13), Y6, Y4;         \
	VFNMADD231PD exponentialTable_ln2Low(R13), Y6, Y4;          \
	VPSLLQ       $52, Y5, Y5;                                   \
	VMOVUPD      exponentialTable_series(R13), Y6;              \
	TERM(1); TERM(2); TERM(3); TERM(4); TERM(5); TERM(6);       \
	TERM(7); TERM(8); TERM(9); TERM(10); TERM(11); TERM(12);    \
	VMULPD       Y6, Y4, Y4;                                    \
	VSUBPD       exponentialTable_one(R13), Y5, Y6;             \
	VFMADD213PD  Y6, Y5, Y4;                                    \
	VMINPD       exponentialTable_largestCost(R13), Y4, Y4;     \
	VMULPD       o(R11)(CX*8), Y4, Y4

#define EXPONENTIAL_LINE(o) LINE(o); EXPONENTIAL(o)

#define EXPONENTIAL_ARC(o) ARC(o); EXPONENTIAL(o)

#define COVERING(o) \
	SQUARED(o);             \
	VCMPPD $30, Y8, Y4, Y4; \
	VANDPD Y9, Y4, Y4

#define ADD_GAIN(o) \
	VMOVUPD o(R12)(CX*8), Y5; \
	VSUBPD  Y4, Y5, Y4;       \
	VMAXPD  Y7, Y4, Y4;       \
	VADDPD  Y4, Y0, Y0

// GAIN sums max(0, limit − cost) over the spans.
#define GAIN(COST) \
	VXORPD Y0, Y0, Y0;    \
	BEGIN_POINTS;         \
	COST(0);              \
	ADD_GAIN(0);          \
	COST(32);             \
	ADD_GAIN(32);         \
	END_POINTS;           \
	ADD_LANES;            \
	MOVSD  X0, ret+8(FP); \
	RET

// FILL writes a tile for every eight points, and keeps it if any is below its limit.
#define FILL(COST) \
	MOVQ       out+8(FP), BX;              \
	BEGIN_POINTS;                          \
	COST(0);                               \
	VCMPPD     $17, (R12)(CX*8), Y4, Y0;   \
	VCVTPD2PSY Y4, X4;                     \
	VMOVUPS    X4, tile_cost(BX);          \
	COST(32);                              \
	VCMPPD     $17, 32(R12)(CX*8), Y4, Y5; \
	VCVTPD2PSY Y4, X4;                     \
	VMOVUPS    X4, tile_cost+16(BX);       \
	MOVL       CX, tile_first(BX);         \
	LEAQ       tile__size(BX), R13;        \
	VORPD      Y5, Y0, Y0;                 \
	VTESTPD    Y0, Y0;                     \
	CMOVQNE    R13, BX;                    \
	END_POINTS;                            \
	VZEROUPPER;                            \
	SUBQ       out+8(FP), BX;              \
	MOVQ       BX, bytes+16(FP);           \
	RET

// STORE writes every point's cost at its index.
#define STORE(COST) \
	MOVQ    out+8(FP), BX;    \
	BEGIN_POINTS;             \
	COST(0);                  \
	VMOVUPD Y4, (BX)(CX*8);   \
	COST(32);                 \
	VMOVUPD Y4, 32(BX)(CX*8); \
	END_POINTS;               \
	VZEROUPPER;               \
	RET

TEXT ·storeStraight(SB), NOSPLIT, $0-16
	LOAD
	STORE(STRAIGHT)

TEXT ·storeBent(SB), NOSPLIT, $0-16
	LOAD_BENT
	STORE(BENT)

TEXT ·gainStraightAVX2(SB), NOSPLIT, $0-16
	LOAD
	GAIN(STRAIGHT)

TEXT ·gainRoundedDownAVX2(SB), NOSPLIT, $0-16
	LOAD
	GAIN(ROUNDED_DOWN)

TEXT ·gainBentAVX2(SB), NOSPLIT, $0-16
	LOAD_BENT
	GAIN(BENT)

TEXT ·gainCoveringAVX2(SB), NOSPLIT, $0-16
	LOAD_COVERING
	GAIN(COVERING)

TEXT ·gainExponentialLine(SB), NOSPLIT, $0-16
	LOAD
	LOAD_EXPONENTIAL
	GAIN(EXPONENTIAL_LINE)

TEXT ·gainExponentialArc(SB), NOSPLIT, $0-16
	LOAD_BENT
	LOAD_EXPONENTIAL
	GAIN(EXPONENTIAL_ARC)

TEXT ·fillStraight(SB), NOSPLIT, $0-24
	LOAD
	FILL(STRAIGHT)

TEXT ·fillRoundedDown(SB), NOSPLIT, $0-24
	LOAD
	FILL(ROUNDED_DOWN)

TEXT ·fillBent(SB), NOSPLIT, $0-24
	LOAD_BENT
	FILL(BENT)

TEXT ·fillCovering(SB), NOSPLIT, $0-24
	LOAD_COVERING
	FILL(COVERING)
