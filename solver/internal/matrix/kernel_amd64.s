//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Each kernel sums max(0, limit − cost) over spans of points, four at a time.
// Y0 is the sum, Y1-Y3 the site, Y4 the squared line and then the gain, Y7 zero.

#define LOAD \
	MOVQ         kernelInput_x(AX), R8;        \
	MOVQ         kernelInput_y(AX), R9;        \
	MOVQ         kernelInput_z(AX), R10;       \
	MOVQ         kernelInput_weight(AX), R11;  \
	MOVQ         kernelInput_limit(AX), R12;   \
	MOVQ         kernelInput_spans(AX), SI;    \
	MOVQ         kernelInput_spans+8(AX), DI;  \
	VBROADCASTSD kernelInput_site+0(AX), Y1;   \
	VBROADCASTSD kernelInput_site+8(AX), Y2;   \
	VBROADCASTSD kernelInput_site+16(AX), Y3;  \
	VXORPD       Y0, Y0, Y0;                   \
	VXORPD       Y7, Y7, Y7

// No fused multiply-add here: the squared line must match squaredLength exactly.
#define BEGIN_POINTS \
nextSpan:                          \
	MOVL   span_from(SI), CX;      \
	MOVL   span_to(SI), DX;        \
nextPoints:                        \
	VSUBPD (R8)(CX*8), Y1, Y4;     \
	VSUBPD (R9)(CX*8), Y2, Y5;     \
	VSUBPD (R10)(CX*8), Y3, Y6;    \
	VMULPD Y4, Y4, Y4;             \
	VMULPD Y5, Y5, Y5;             \
	VMULPD Y6, Y6, Y6;             \
	VADDPD Y5, Y4, Y4;             \
	VADDPD Y6, Y4, Y4

#define GAIN_FROM_DISTANCE \
	VMULPD  (R11)(CX*8), Y4, Y4; \
	VMOVUPD (R12)(CX*8), Y5;     \
	VSUBPD  Y4, Y5, Y4

#define END_POINTS \
	VMAXPD       Y7, Y4, Y4;     \
	VADDPD       Y4, Y0, Y0;     \
	ADDQ         $4, CX;         \
	CMPQ         CX, DX;         \
	JLT          nextPoints;     \
	ADDQ         $span__size, SI; \
	DECQ         DI;             \
	JNZ          nextSpan;       \
	VEXTRACTF128 $1, Y0, X1;     \
	VADDPD       X1, X0, X0;     \
	VHADDPD      X0, X0, X0;     \
	VZEROUPPER

// func gainStraightAVX2(in *kernelInput) float64
TEXT ·gainStraightAVX2(SB), NOSPLIT, $0-16
	MOVQ    in+0(FP), AX
	LOAD
	BEGIN_POINTS
	VSQRTPD Y4, Y4
	GAIN_FROM_DISTANCE
	END_POINTS
	MOVSD   X0, ret+8(FP)
	RET

// func gainRoundedDownAVX2(in *kernelInput) float64
TEXT ·gainRoundedDownAVX2(SB), NOSPLIT, $0-16
	MOVQ     in+0(FP), AX
	LOAD
	BEGIN_POINTS
	VSQRTPD  Y4, Y4
	VROUNDPD $9, Y4, Y4
	GAIN_FROM_DISTANCE
	END_POINTS
	MOVSD    X0, ret+8(FP)
	RET

// func gainBentAVX2(in *kernelInput) float64
TEXT ·gainBentAVX2(SB), NOSPLIT, $0-16
	MOVQ         in+0(FP), AX
	LOAD
	MOVQ         kernelInput_series(AX), BX
	VBROADCASTSD kernelInput_perDiameter2(AX), Y8
	VBROADCASTSD 0(BX), Y9
	VBROADCASTSD 8(BX), Y10
	VBROADCASTSD 16(BX), Y11
	VBROADCASTSD 24(BX), Y12
	VBROADCASTSD 32(BX), Y13
	VBROADCASTSD 40(BX), Y14
	BEGIN_POINTS
	VMULPD       Y8, Y4, Y5
	VSQRTPD      Y4, Y4
	VMOVAPD      Y9, Y6
	VFMADD213PD  Y10, Y5, Y6
	VFMADD213PD  Y11, Y5, Y6
	VFMADD213PD  Y12, Y5, Y6
	VFMADD213PD  Y13, Y5, Y6
	VFMADD213PD  Y14, Y5, Y6
	VMULPD       Y6, Y4, Y4
	GAIN_FROM_DISTANCE
	END_POINTS
	MOVSD        X0, ret+8(FP)
	RET

// func gainCoveringAVX2(in *kernelInput) float64
TEXT ·gainCoveringAVX2(SB), NOSPLIT, $0-16
	MOVQ         in+0(FP), AX
	LOAD
	VBROADCASTSD kernelInput_covering(AX), Y8
	BEGIN_POINTS
	VCMPPD       $2, Y8, Y4, Y4
	VANDPD       (R12)(CX*8), Y4, Y4
	END_POINTS
	MOVSD        X0, ret+8(FP)
	RET
