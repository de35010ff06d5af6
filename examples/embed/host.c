// Calls two compiled modules, and evaluates text that calls back into C.

#include "geo.h"
#include "stats.h"
#include <stdio.h>
#include <stdlib.h>

static void show(const char *label, ArlRef value) {
    const char *text = NULL;
    ArlRef result = arl_get_string(arl_show(value), &text);
    if (arl_failed(result)) {
        printf("%s failed: %s\n", label, arl_failure_message(result));
    } else {
        printf("%s: %s\n", label, text);
    }
}

// The area of a circle times the number behind `data`.
static ArlRef price(size_t count, const ArlRef *arguments, void *data) {
    (void)count;
    double area = 0;
    ArlRef result = arl_get_double(geo_area(arguments[0]), &area);
    return arl_failed(result) ? result : arl_from_double(area * *(const double *)data);
}

int main(void) {
    ArlRef started = arl_start();
    if (arl_failed(started)) {
        show("start", started);
        return EXIT_FAILURE;
    }

    show("unit", geo_unit());
    show("area", geo_area(arl_from_double(2)));
    show("area", geo_area(arl_from_double(-1)));
    ArlRef height = arl_from_double(12);
    show("in the plane", geo_distance(arl_from_double(3), arl_from_double(4), 0, NULL));
    show("in space", geo_distance(arl_from_double(3), arl_from_double(4), 1, &height));

    const double numbers[] = {2, 4, 4, 4, 5, 5, 7, 9};
    ArlRef sample = arl_from_doubles(sizeof numbers / sizeof *numbers, numbers);
    show("spread", stats_spread(sample));
    show("outlier", stats_outlier_p(arl_from_double(10), sample));

    double rate = 10;
    arl_define_function("price", 1, price, &rate);
    show("prices", arl_eval_text("(map (lambda (radius) (round (price radius))) (list 1 2 3))"));

    arl_stop();
    return EXIT_SUCCESS;
}
