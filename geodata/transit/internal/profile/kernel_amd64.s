//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A tile's times fill one register. The portable forms, in kernel.go, say what each function does.

#define BROADCAST(from, x, y) \
	MOVQ         from, AX \
	VMOVQ        AX, x    \
	VPBROADCASTW x, y

TEXT ·lowerAVX2(SB), NOSPLIT, $0-40
	MOVQ earliest+0(FP), DI
	MOVQ tiles+8(FP), SI
	MOVQ walks+16(FP), BX
	MOVQ count+24(FP), CX
	BROADCAST(time+32(FP), X0, Y0)

next:
	MOVL     (SI), AX
	SHLQ     $5, AX
	VPADDUSW (BX), Y0, Y1
	VPMINUW  (DI)(AX*1), Y1, Y1
	VMOVDQU  Y1, (DI)(AX*1)
	ADDQ     $4, SI
	ADDQ     $32, BX
	DECQ     CX
	JNZ      next
	VZEROUPPER
	RET

TEXT ·inTimeAVX2(SB), NOSPLIT, $0-56
	MOVQ starts+0(FP), DI
	MOVQ tiles+8(FP), SI
	MOVQ walks+16(FP), BX
	MOVQ count+24(FP), R8
	MOVQ out+40(FP), R9
	BROADCAST(time+32(FP), X0, Y0)
	XORQ CX, CX
	XORQ DX, DX

next:
	MOVL     (SI)(CX*4), AX
	SHLQ     $5, AX
	VMOVDQU  (BX), Y1
	VPADDUSW (DI)(AX*1), Y1, Y1
	VPMINUW  Y1, Y0, Y2
	VPCMPEQW Y1, Y2, Y2

	// Every index is written, and only those in time are counted, which saves a branch.
	MOVL  CX, (R9)(DX*4)
	XORQ  AX, AX
	VPTEST Y2, Y2
	SETNE AL
	ADDQ  AX, DX
	ADDQ  $32, BX
	INCQ  CX
	CMPQ  CX, R8
	JLT   next
	MOVQ  DX, ret+48(FP)
	VZEROUPPER
	RET

// The median, in Y0, is built from its highest bit down: a bit stays if under half of the durations are less.
TEXT ·lowerMediansAVX2(SB), NOSPLIT, $0-24
	MOVQ arrivals+0(FP), SI
	MOVQ window+8(FP), DX
	MOVQ medians+16(FP), DI
	LEAQ 1(DX), CX
	SHRQ $1, CX
	BROADCAST(CX, X7, Y7)
	BROADCAST($60, X6, Y6)
	BROADCAST($const_Longest, X5, Y5)
	SHLQ $5, DX
	ADDQ SI, DX
	MOVQ SI, BX
	VPXOR Y1, Y1, Y1

duration:
	VMOVDQU (BX), Y2
	VPSUBW  Y1, Y2, Y2
	VPMINUW Y5, Y2, Y2
	VMOVDQU Y2, (BX)
	VPADDW  Y6, Y1, Y1
	ADDQ    $32, BX
	CMPQ    BX, DX
	JB      duration

	VPXOR Y0, Y0, Y0
	BROADCAST($(const_Longest+1)/2, X4, Y4)

bit:
	VPOR  Y4, Y0, Y1
	VPXOR Y3, Y3, Y3
	MOVQ  SI, BX

count:
	VPCMPGTW (BX), Y1, Y2
	VPSUBW   Y2, Y3, Y3
	ADDQ     $32, BX
	CMPQ     BX, DX
	JB       count

	VPCMPGTW Y3, Y7, Y3
	VPAND    Y4, Y3, Y3
	VPOR     Y3, Y0, Y0
	VPSRLW   $1, Y4, Y4
	VPTEST   Y4, Y4
	JNZ      bit
	VMOVDQU  Y0, (DI)
	VZEROUPPER
	RET
