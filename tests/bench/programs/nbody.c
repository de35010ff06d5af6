// A star and four planets under gravity for size steps: float vectors, read and updated.
#include <math.h>
#include <stdio.h>

static volatile long size = 500000;
static const double dt = 0.001;

enum { BODIES = 5 };
static double mass[BODIES] = {1, 0.0001, 0.0003, 0.0002, 0.0001};
static double x[BODIES] = {0, 1, 0, -4, 0};
static double y[BODIES] = {0, 0, 2, 0, -8};
static double z[BODIES] = {0, 0.01, -0.02, 0.05, 0.1};
static double vx[BODIES] = {0, 0, -0.7, 0, 0.35};
static double vy[BODIES] = {0, 1, 0, -0.5, 0};
static double vz[BODIES] = {0, 0.02, 0.01, -0.01, 0};

static void attract(int i, int j) {
    double dx = x[j] - x[i], dy = y[j] - y[i], dz = z[j] - z[i];
    double squared = dx * dx + dy * dy + dz * dz;
    double scale = dt / (squared * sqrt(squared));
    double on_i = mass[j] * scale, on_j = mass[i] * scale;
    vx[i] += dx * on_i;
    vy[i] += dy * on_i;
    vz[i] += dz * on_i;
    vx[j] -= dx * on_j;
    vy[j] -= dy * on_j;
    vz[j] -= dz * on_j;
}

static void advance(void) {
    for (int i = 0; i < BODIES; i++) {
        for (int j = i + 1; j < BODIES; j++) {
            attract(i, j);
        }
        x[i] += dt * vx[i];
        y[i] += dt * vy[i];
        z[i] += dt * vz[i];
    }
}

int main(void) {
    for (long step = size; step > 0; step--) {
        advance();
    }
    printf("%.6f %.6f %.6f\n", x[1], y[2], z[4]);
}
