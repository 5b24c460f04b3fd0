/* What reading refuses, beside the limits of base/limits.h. */
#pragma once

#include "base/limits.h"

#define PSI_MAX_TOKENS 4000000U
#define PSI_MAX_WORD_BYTES 1000U
#define PSI_MAX_ARITY 64U
#define PSI_MAX_SYMBOLS 2000U /* functions and predicates of one calculus */
#define PSI_MAX_RULES 10000U  /* of one calculus */
#define PSI_MAX_CALCULI 100U  /* defined in one file */
/* Implicit parameters, counted again at each call. */
#define PSI_MAX_IMPLICIT 4000000U
