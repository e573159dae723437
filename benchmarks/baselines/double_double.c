/* The operator in Downwind's double-double: two arrays for each mode, and no renormalisation on the way. */
#include <math.h>
#include <stdlib.h>

typedef struct {
    double hi, lo;
} number;

typedef struct {
    double *hi, *lo;
} array;

static inline number add(number x, number y) {
    double s = x.hi + y.hi, part = s - x.hi;
    return (number){s, ((x.hi - (s - part)) + (y.hi - part)) + (x.lo + y.lo)};
}

static inline number multiply(number x, number y) {
    double p = x.hi * y.hi;
    return (number){p, fma(x.hi, y.lo, fma(x.lo, y.hi, fma(x.hi, y.hi, -p)))};
}

static inline number times(double power_of_two, number x) {
    return (number){power_of_two * x.hi, power_of_two * x.lo};
}

static inline void store(array a, int i, number x) {
    a.hi[i] = x.hi;
    a.lo[i] = x.lo;
}

#define DOUBLES(n) aligned_alloc(64, ((n) + 8) / 8 * 8 * sizeof(double))
#define NEW(n) ((array){DOUBLES(n), DOUBLES(n)})
#define AT(a, i) ((array){(a).hi + (i), (a).lo + (i)})
#define LOAD(a, i) ((number){(a).hi[i], (a).lo[i]})
#define STORE store
#define FROM(x) ((number){x, 1e-17 * (x)})
#define TO_DOUBLE(x) (x).hi
#define ADD add
#define SUB(x, y) add(x, times(-1, y))
#define TWICE(x) times(2, x)
#define MUL multiply

#include "operator.h"
