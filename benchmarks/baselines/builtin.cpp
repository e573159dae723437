/* The operator in a type with arithmetic operators: double, __float128, or dd_real of the QD library. */
#ifdef WITH_QD
#define QD_FMA(a, b, c) __builtin_fma(a, b, c)
#define QD_FMS(a, b, c) __builtin_fma(a, b, -(c))
#include <qd/dd_real.h>
typedef dd_real number;
#define TO_DOUBLE(x) to_double(x)
#define TWICE(x) mul_pwr2(x, 2.0)
#else
typedef NUMBER number;
#define TO_DOUBLE(x) ((double) (x))
#define TWICE(x) (2 * (x))
#endif

typedef number *array;
#define NEW(n) ((array) aligned_alloc(64, ((n) + 8) / 8 * 8 * sizeof(number)))
#define AT(a, i) ((a) + (i))
#define LOAD(a, i) (a)[i]
#define STORE(a, i, x) ((a)[i] = (x))
#define FROM(x) number(x)
#define ADD(x, y) ((x) + (y))
#define SUB(x, y) ((x) - (y))
#define MUL(x, y) ((x) * (y))

#include "operator.h"
