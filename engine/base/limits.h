/* What the engine refuses, far above real models. Recursion over terms and processes relies on the
 * depth limits to fit a default thread's stack. */
#pragma once

#define PSI_MAX_FILE_BYTES (16U << 20)
#define PSI_MAX_TERM_DEPTH 1000U
#define PSI_MAX_TERM_SIZE 100000U /* symbols in one term, written out */
/* Nested operators, through unguarded calls too. P | Q | R nests twice. */
#define PSI_MAX_PROC_DEPTH 12000U
#define PSI_MAX_PROC_SIZE 4000000U   /* operators and symbols, written out */
#define PSI_MAX_ACTIVE 400000U       /* operators outside every prefix, with calls unfolded */
#define PSI_MAX_TRANSITIONS 1000000U /* of one state */
#define PSI_MAX_STATES 4000000000U   /* their numbers have 32 bits */
