//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "kernel_amd64.h"

// Between these two, CX is the tile's first point, and Y4 and Y5 hold its costs.
#define BEGIN_TILES \
	MOVQ      column_base+0(FP), SI; \
	MOVQ      column_len+8(FP), DI;  \
	MOVQ      limit+24(FP), R12;     \
	TESTQ     DI, DI;                \
	JZ        done;                  \
nextTile:                            \
	MOVL      tile_first(SI), CX;    \
	VCVTPS2PD tile_cost(SI), Y4;     \
	VCVTPS2PD tile_cost+16(SI), Y5

#define END_TILES \
	ADDQ $tile__size, SI; \
	DECQ DI;              \
	JNZ  nextTile;        \
done:

// The sums are of min(0, cost − limit), which saves a load.
TEXT ·gainOfTiles(SB), NOSPLIT, $0-40
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y7, Y7, Y7
	BEGIN_TILES
	VSUBPD (R12)(CX*8), Y4, Y4
	VSUBPD 32(R12)(CX*8), Y5, Y5
	VMINPD Y7, Y4, Y4
	VMINPD Y7, Y5, Y5
	VSUBPD Y4, Y0, Y0
	VSUBPD Y5, Y1, Y1
	END_TILES
	VADDPD Y1, Y0, Y0
	ADD_LANES
	MOVSD  X0, ret+32(FP)
	RET

DATA minusOne<>+0(SB)/8, $-1.0
GLOBL minusOne<>(SB), RODATA|NOPTR, $8

TEXT ·discountTiles(SB), NOSPLIT, $0-40
	MOVQ         count+32(FP), BX
	VBROADCASTSD minusOne<>(SB), Y7
	BEGIN_TILES
	VCMPPD       $17, (R12)(CX*8), Y4, Y4
	VCMPPD       $17, 32(R12)(CX*8), Y5, Y5
	VANDPD       Y7, Y4, Y4
	VANDPD       Y7, Y5, Y5
	VADDPD       (BX)(CX*8), Y4, Y4
	VADDPD       32(BX)(CX*8), Y5, Y5
	VMOVUPD      Y4, (BX)(CX*8)
	VMOVUPD      Y5, 32(BX)(CX*8)
	END_TILES
	VZEROUPPER
	RET
