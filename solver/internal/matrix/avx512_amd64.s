//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "kernel_amd64.h"

// Each kernel sums max(0, limit − cost) over spans of points, eight at a time.
// Z0 is the sum, Z1-Z3 the site, Z4 the squared line and then the gain, Z7 zero.

DATA half<>+0(SB)/8, $0.5
GLOBL half<>(SB), RODATA|NOPTR, $8

DATA tiny<>+0(SB)/8, $1e-300
GLOBL tiny<>(SB), RODATA|NOPTR, $8

#define LOAD \
	LOAD_POINTERS;                            \
	VBROADCASTSD kernelInput_site+0(AX), Z1;  \
	VBROADCASTSD kernelInput_site+8(AX), Z2;  \
	VBROADCASTSD kernelInput_site+16(AX), Z3; \
	VBROADCASTSD half<>(SB), Z16;             \
	VBROADCASTSD tiny<>(SB), Z17;             \
	VXORPD       Y0, Y0, Y0;                  \
	VXORPD       Y7, Y7, Y7

// No fused multiply-add here: the squared line must match squaredLength exactly.
#define SQUARED \
	VSUBPD (R8)(CX*8), Z1, Z4;  \
	VSUBPD (R9)(CX*8), Z2, Z5;  \
	VSUBPD (R10)(CX*8), Z3, Z6; \
	VMULPD Z4, Z4, Z4;          \
	VMULPD Z5, Z5, Z5;          \
	VMULPD Z6, Z6, Z6;          \
	VADDPD Z5, Z4, Z4;          \
	VADDPD Z6, Z4, Z4

// ROOT avoids the divider, which is no wider than under AVX2. Two Newton steps take a
// 14-bit estimate to within a unit or two of the last place, which bounds allow for.
#define ROOT \
	VMAXPD       Z17, Z4, Z5;  \
	VRSQRT14PD   Z5, Z5;       \
	VMULPD       Z5, Z4, Z6;   \
	VMULPD       Z16, Z5, Z5;  \
	VMOVAPD      Z16, Z18;     \
	VFNMADD231PD Z5, Z6, Z18;  \
	VFMADD231PD  Z18, Z6, Z6;  \
	VFMADD231PD  Z18, Z5, Z5;  \
	VFNMADD231PD Z6, Z6, Z4;   \
	VFMADD213PD  Z6, Z5, Z4

#define ADD_GAIN \
	VMULPD  (R11)(CX*8), Z4, Z4; \
	VMOVUPD (R12)(CX*8), Z5;     \
	VSUBPD  Z4, Z5, Z4;          \
	VMAXPD  Z7, Z4, Z4;          \
	VADDPD  Z4, Z0, Z0

#define FINISH \
	END_POINTS;                  \
	VEXTRACTF64X4 $1, Z0, Y1;    \
	VADDPD        Y1, Y0, Y0;    \
	ADD_LANES;                   \
	MOVSD         X0, ret+8(FP); \
	RET

TEXT ·gainStraightAVX512(SB), NOSPLIT, $0-16
	LOAD
	BEGIN_POINTS
	SQUARED
	ROOT
	ADD_GAIN
	FINISH

// Rounding down needs the exact root.
TEXT ·gainRoundedDownAVX512(SB), NOSPLIT, $0-16
	LOAD
	BEGIN_POINTS
	SQUARED
	VSQRTPD     Z4, Z4
	VRNDSCALEPD $9, Z4, Z4
	ADD_GAIN
	FINISH

TEXT ·gainBentAVX512(SB), NOSPLIT, $0-16
	LOAD
	MOVQ         kernelInput_series(AX), BX
	VBROADCASTSD kernelInput_perDiameter2(AX), Z8
	VBROADCASTSD 0(BX), Z9
	VBROADCASTSD 8(BX), Z10
	VBROADCASTSD 16(BX), Z11
	VBROADCASTSD 24(BX), Z12
	VBROADCASTSD 32(BX), Z13
	VBROADCASTSD 40(BX), Z14
	BEGIN_POINTS
	SQUARED
	VMULPD       Z8, Z4, Z19
	ROOT
	VMOVAPD      Z9, Z6
	VFMADD213PD  Z10, Z19, Z6
	VFMADD213PD  Z11, Z19, Z6
	VFMADD213PD  Z12, Z19, Z6
	VFMADD213PD  Z13, Z19, Z6
	VFMADD213PD  Z14, Z19, Z6
	VMULPD       Z6, Z4, Z4
	ADD_GAIN
	FINISH

TEXT ·gainCoveringAVX512(SB), NOSPLIT, $0-16
	LOAD
	VBROADCASTSD kernelInput_covering(AX), Z8
	BEGIN_POINTS
	SQUARED
	VCMPPD       $2, Z8, Z4, K1
	VADDPD       (R12)(CX*8), Z0, K1, Z0
	FINISH
