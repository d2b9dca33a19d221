// Macros that the AVX2 and AVX-512 kernels share. AX points to a kernelInput.

#define LOAD_POINTERS \
	MOVQ in+0(FP), AX;                \
	MOVQ kernelInput_x(AX), R8;       \
	MOVQ kernelInput_y(AX), R9;       \
	MOVQ kernelInput_z(AX), R10;      \
	MOVQ kernelInput_weight(AX), R11; \
	MOVQ kernelInput_limit(AX), R12;  \
	MOVQ kernelInput_spans(AX), SI;   \
	MOVQ kernelInput_spans+8(AX), DI

// Between these two, CX is the first of eight points.
#define BEGIN_POINTS \
nextSpan:                   \
	MOVL span_from(SI), CX; \
	MOVL span_to(SI), DX;   \
nextPoints:

#define END_POINTS \
	ADDQ $8, CX;          \
	CMPQ CX, DX;          \
	JLT  nextPoints;      \
	ADDQ $span__size, SI; \
	DECQ DI;              \
	JNZ  nextSpan

// Leaves the sum of Y0's lanes in X0.
#define ADD_LANES \
	VEXTRACTF128 $1, Y0, X1; \
	VADDPD       X1, X0, X0; \
	VHADDPD      X0, X0, X0; \
	VZEROUPPER
