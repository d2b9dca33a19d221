//go:build !purego

#include "textflag.h"

// Huff.gainAt, for four points at a time. Y1 holds the pulls, Y2 their gains, and Y3 marks those past the tangent.
TEXT ·huffGainAVX2(SB), NOSPLIT, $0-64
	MOVQ   count+0(FP), DX
	MOVQ   pulls+8(FP), SI
	MOVQ   at+16(FP), R8
	MOVQ   slope+24(FP), R9
	MOVQ   intercept+32(FP), R10
	MOVQ   weight+40(FP), R11
	MOVQ   rivals+48(FP), R12
	XORQ   CX, CX
	VXORPD Y0, Y0, Y0

next:
	VMOVUPD   (SI)(CX*8), Y1
	VMULPD    (R9)(CX*8), Y1, Y2
	VCMPPD    $30, (R8)(CX*8), Y1, Y3
	VTESTPD   Y3, Y3
	JZ        add
	VADDPD    (R12)(CX*8), Y1, Y4
	VDIVPD    Y4, Y1, Y4
	VMULPD    (R11)(CX*8), Y4, Y4
	VSUBPD    (R10)(CX*8), Y4, Y4
	VBLENDVPD Y3, Y4, Y2, Y2

add:
	VADDPD Y2, Y0, Y0
	ADDQ   $4, CX
	CMPQ   CX, DX
	JLT    next

	VEXTRACTF128 $1, Y0, X1
	VADDPD       X1, X0, X0
	VHADDPD      X0, X0, X0
	VZEROUPPER
	MOVSD        X0, ret+56(FP)
	RET
