// Data frames as text.

#ifndef ARL_BASE_FRAMES_LAYOUT_H
#define ARL_BASE_FRAMES_LAYOUT_H

#include "base/text/print.h"

// print's layout, with R's default options.
void arl_print_frame(ArlPrinter *printer, ArlValue frame);

// The methods of print and format, which take further options.
extern ArlFunction arl_builtin_print_data_frame;
extern ArlFunction arl_builtin_format_data_frame;

#endif
