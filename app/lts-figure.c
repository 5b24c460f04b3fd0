#include "lts-figure.h"
