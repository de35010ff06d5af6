// The general forms of the operations that compiled code has fast paths for. Each takes any
// operands, and gives a value in normal form.

#ifndef ARL_BASE_OPERATORS_H
#define ARL_BASE_OPERATORS_H

#include "core/value.h"

// R's binary operators, with recycling, NA and attributes.
ArlValue arl_add(ArlValue a, ArlValue b);
ArlValue arl_subtract(ArlValue a, ArlValue b);
ArlValue arl_multiply(ArlValue a, ArlValue b);
ArlValue arl_divide(ArlValue a, ArlValue b);
ArlValue arl_modulo(ArlValue a, ArlValue b);
ArlValue arl_floor_divide(ArlValue a, ArlValue b);
ArlValue arl_power(ArlValue a, ArlValue b);
double arl_modulo_doubles(double a, double b);
double arl_floor_divide_doubles(double a, double b);
double arl_power_doubles(double a, double b);

// Arl's comparisons of two operands.
ArlValue arl_less(ArlValue a, ArlValue b);
ArlValue arl_less_equal(ArlValue a, ArlValue b);
ArlValue arl_greater(ArlValue a, ArlValue b);
ArlValue arl_greater_equal(ArlValue a, ArlValue b);
ArlValue arl_equal(ArlValue a, ArlValue b);
ArlValue arl_not_equal(ArlValue a, ArlValue b);

// ([[ x index), ([[<- x index value), ($ x name) and ([ x index).
ArlValue arl_element(ArlValue x, ArlValue index);
ArlValue arl_with_element(ArlValue x, ArlValue index, ArlValue value);
ArlValue arl_field(ArlValue x, ArlValue name);
ArlValue arl_subset(ArlValue x, ArlValue index);

#endif
