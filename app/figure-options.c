#include "figure-options.h"
