// The result of summary as text, for print and format.

#ifndef ARL_BASE_NUMBERS_SUMMARY_H
#define ARL_BASE_NUMBERS_SUMMARY_H

#include "base/text/number.h"

// Named strings. If the style has the digits of the options, the numbers get three fewer.
ArlVector *arl_summary_texts(ArlValue summary, ArlNumberStyle style);

#endif
