/*
 * Upwind DG of degree 3 for u_t + u_x (+ u_y) = 0 on a periodic mesh, by the algorithm that Downwind uses:
 *   out_n = -(2n+1)/h r_n,   r_0 = R - L,   r_1 = R + L - 2 u_0,   r_n = r_(n-2) - 2 u_(n-1),
 * where R is the sum of a cell's coefficients, and L is the R of its left neighbour. There is one array for each
 * mode, and all modes of a cell are done in one loop, as one would write it by hand.
 *
 * The including file defines: number, array, NEW, LOAD, STORE, FROM, TO_DOUBLE, ADD, SUB, TWICE and MUL.
 * Usage: PROGRAM CELLS DIMENSION. It prints the nanoseconds of one application, and a sum that checks the result.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define LINE(adds)                                                                          \
    _Pragma("GCC ivdep") for (int i = 0; i < size; i++) {                                   \
        number right = LOAD(trace, i + pad), left = LOAD(trace, i + pad - back);            \
        number r0 = SUB(right, left);                                                       \
        number r1 = SUB(ADD(right, left), TWICE(LOAD(u0, i)));                              \
        number r2 = SUB(r0, TWICE(LOAD(u1, i)));                                            \
        number r3 = SUB(r1, TWICE(LOAD(u2, i)));                                            \
        STORE(o0, i, adds ? ADD(LOAD(o0, i), MUL(s0, r0)) : MUL(s0, r0));                   \
        STORE(o1, i, adds ? ADD(LOAD(o1, i), MUL(s1, r1)) : MUL(s1, r1));                   \
        STORE(o2, i, adds ? ADD(LOAD(o2, i), MUL(s2, r2)) : MUL(s2, r2));                   \
        STORE(o3, i, adds ? ADD(LOAD(o3, i), MUL(s3, r3)) : MUL(s3, r3));                   \
    }

/* One line of four modes, on cells that repeat after `size`; a neighbour lies `back` entries before. */
static void line(array *u, array *out, int stride, int first, int size, int back, array trace, const number *s, int adds) {
    array u0 = AT(u[0], first), u1 = AT(u[stride], first), u2 = AT(u[2 * stride], first), u3 = AT(u[3 * stride], first);
    array o0 = AT(out[0], first), o1 = AT(out[stride], first), o2 = AT(out[2 * stride], first), o3 = AT(out[3 * stride], first);
    number s0 = s[0], s1 = s[1], s2 = s[2], s3 = s[3];
    int pad = back < 8 ? 8 : back;
    _Pragma("GCC ivdep") for (int i = 0; i < size; i++) {
        STORE(trace, i + pad, ADD(ADD(LOAD(u0, i), LOAD(u1, i)), ADD(LOAD(u2, i), LOAD(u3, i))));
    }
    for (int i = 0; i < back; i++) {
        STORE(trace, pad - back + i, LOAD(trace, pad + size - back + i));
    }
    if (adds) {
        LINE(1)
    } else {
        LINE(0)
    }
}

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return 1e9 * t.tv_sec + t.tv_nsec;
}

int main(int count, char **arguments) {
    if (count != 3) {
        return 2;
    }
    int n = atoi(arguments[1]), dimension = atoi(arguments[2]);
    int cells = dimension == 1 ? n : n * n, modes = dimension == 1 ? 4 : 16;
    array u[16], out[16], trace = NEW(cells + n + 8);
    number s[4];
    for (int m = 0; m < modes; m++) {
        s[m % 4] = FROM(-(2 * (m % 4) + 1) * n / (2 * M_PI));
        u[m] = NEW(cells);
        out[m] = NEW(cells);
        for (int i = 0; i < cells; i++) {
            STORE(u[m], i, FROM(sin(i + 0.5 * m)));
        }
    }
    double best = INFINITY;
    for (int round = 0; round < 5; round++) {
        double start = now();
        long calls = 0;
        do {
            for (int repeat = 0; repeat < 16; repeat++, calls++) {
                for (int l = 0; l < modes / 4; l++) {
                    for (int row = 0; row < cells / n; row++) {
                        line(u + 4 * l, out + 4 * l, 1, row * n, n, 1, trace, s, 0);
                    }
                }
                for (int l = 0; l < 4 && dimension == 2; l++) {
                    line(u + l, out + l, 4, 0, cells, n, trace, s, 1);
                }
                __asm__ volatile("" ::: "memory");
            }
        } while (now() - start < 1e8);
        best = fmin(best, (now() - start) / calls);
    }
    double check = 0;
    for (int m = 0; m < modes; m++) {
        for (int i = 0; i < cells; i++) {
            check += fabs(TO_DOUBLE(LOAD(out[m], i)));
        }
    }
    printf("%.1f %.15e\n", best, check);
    return 0;
}
