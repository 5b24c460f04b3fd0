/* Transition systems as figures, for the lts command. */
#pragma once
