/* Options that every command that draws shares. */
#pragma once
