// The layouts of print for factors and tables.

#ifndef ARL_BASE_FACTORS_PRINT_H
#define ARL_BASE_FACTORS_PRINT_H

#include "base/text/print.h"

void arl_print_factor(ArlPrinter *printer, ArlValue v);
void arl_print_table(ArlPrinter *printer, ArlValue v);

#endif
