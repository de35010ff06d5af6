// Both forms of a list, and the stores that they share, against a plain array as the model.

#include "core/heap.h"
#include "core/syntax.h"
#include <check.h>
#include <string.h>

// The chain of the numbers from 0 up to `count`.
static ArlValue counting_chain(size_t count) {
    ArlValue list = ARL_EMPTY;
    while (count > 0) {
        list = arl_cons(arl_double((double)--count), list);
    }
    return list;
}

static size_t leading_cells(ArlValue list) {
    size_t count = 0;
    for (; ARL_IS_CELL(list); list = ARL_CELL(list)->cdr) {
        count++;
    }
    return count;
}

enum { LONGEST_MODEL = 300, MODEL_COUNT = 8 };

typedef struct {
    ArlValue list;
    size_t length;
    ArlValue items[2 * LONGEST_MODEL];
} Model;

static size_t pick(size_t limit) {
    static uint64_t state = 1;
    state = state * 6364136223846793005UL + 1442695040888963407UL;
    return (size_t)(state >> 33) % limit;
}

static void change(Model *model, const Model *other) {
    size_t steps = 1 + pick(40);
    switch (model->length < LONGEST_MODEL ? pick(4) : 1) {
    case 0:
        for (; steps > 0; steps--) {
            memmove(model->items + 1, model->items, model->length++ * sizeof(ArlValue));
            model->items[0] = arl_integer((int32_t)pick(3));
            model->list = arl_cons(model->items[0], model->list);
        }
        break;
    case 1:
        for (; steps > 0 && model->length > 0; steps--) {
            memmove(model->items, model->items + 1, --model->length * sizeof(ArlValue));
            model->list = arl_cdr(model->list);
        }
        break;
    case 2:
        model->items[model->length] = arl_integer((int32_t)pick(3));
        model->list = arl_list_append(model->list, ARL_LIST(model->items[model->length]));
        model->length++;
        break;
    default:
        if (other->length <= LONGEST_MODEL) {
            memcpy(model->items + model->length, other->items, other->length * sizeof(ArlValue));
            model->length += other->length;
            model->list = arl_list_append(model->list, other->list);
        }
    }
}

static bool agrees(const Model *model) {
    size_t index = pick(model->length + 1);
    switch (pick(4)) {
    case 0:
        return arl_list_length(model->list) == model->length;
    case 1:
        return arl_list_ref(model->list, index) ==
               (index < model->length ? model->items[index] : ARL_UNBOUND);
    case 2:
        return memcmp(arl_view(model->list)->values, model->items,
                      model->length * sizeof(ArlValue)) == 0;
    default:
        return arl_identical(model->list, arl_list_of(model->length, model->items));
    }
}

START_TEST(sharing_never_shows) {
    static Model models[MODEL_COUNT];
    for (size_t i = 0; i < MODEL_COUNT; i++) {
        models[i].list = ARL_EMPTY;
    }
    size_t wrong = 0;
    for (int turn = 0; turn < 100000; turn++) {
        Model model = models[pick(MODEL_COUNT)];
        change(&model, &models[pick(MODEL_COUNT)]);
        models[pick(MODEL_COUNT)] = model;
        wrong += !agrees(&models[pick(MODEL_COUNT)]);
    }
    ck_assert_uint_eq(wrong, 0);
}
END_TEST

START_TEST(cons_and_length_in_turn_keep_few_cells_and_stores) {
    ArlValue list = ARL_EMPTY;
    size_t most_cells = 0;
    size_t wrong = 0;
    size_t stores = 0;
    const void *store = NULL;
    for (size_t i = 1; i <= 200000; i++) {
        list = arl_cons(arl_double((double)i), list);
        wrong += arl_list_length(list) != i;
        size_t cells = leading_cells(list);
        most_cells = cells > most_cells ? cells : most_cells;
        if (cells == 1 && i > 1 && ARL_VECTOR(arl_cdr(list))->store != store) {
            store = ARL_VECTOR(arl_cdr(list))->store;
            stores++;
        }
    }
    ck_assert_uint_eq(wrong, 0);
    ck_assert_uint_lt(most_cells, 1000);
    ck_assert_uint_lt(stores, 40);
}
END_TEST

START_TEST(indexing_serves_the_tails_too) {
    ArlValue list = counting_chain(10000);
    ArlValue tail = arl_cdr(arl_cdr(list));
    ck_assert(arl_list_ref(list, 9999) == arl_double(9999));
    ck_assert_uint_lt(leading_cells(tail), 50);
    ck_assert_uint_eq(arl_list_length(tail), 9998);
}
END_TEST

START_TEST(appending_one_item_reuses_the_store) {
    ArlValue list = counting_chain(100);
    size_t moves = 0;
    for (int i = 0; i < 100000; i++) {
        ArlValue longer = arl_list_append(list, ARL_LIST(ARL_TRUE));
        moves += arl_view(longer)->store != arl_view(list)->store;
        list = longer;
    }
    ck_assert_uint_lt(moves, 40);
}
END_TEST

START_TEST(located_cells_keep_their_positions) {
    ArlValue list = ARL_EMPTY;
    for (int i = 0; i < 100; i++) {
        list = arl_located_cons(ARL_LIST_CELL, arl_integer(i), list, ARL_NIL);
    }
    list = arl_cons(ARL_TRUE, list);
    ck_assert_uint_eq(arl_list_length(list), 101);
    ck_assert(arl_list_ref(list, 100) == arl_integer(0));
    ck_assert_uint_eq(arl_size(arl_view(list)), 101);
    ck_assert_uint_eq(leading_cells(list), 101);
}
END_TEST

START_TEST(every_tail_of_a_mixed_chain_is_measured_and_indexed) {
    ArlValue list = ARL_EMPTY;
    for (size_t i = 0; i < 500; i++) {
        ArlValue item = arl_integer((int32_t)i);
        list =
            i / 60 % 2 ? arl_cons(item, list) : arl_located_cons(ARL_LIST_CELL, item, list, list);
        if (i % (size_t)_i == 0) {
            ck_assert_uint_eq(arl_list_length(list), i + 1);
        }
    }
    ck_assert_uint_eq(leading_cells(list), 500);
    for (size_t left = 500; left > 0; left--, list = arl_cdr(list)) {
        ck_assert_uint_eq(arl_list_length(list), left);
        ck_assert(arl_list_ref(list, left / 2) == arl_integer((int32_t)(left - 1 - left / 2)));
        ck_assert(arl_view(list)->values[left - 1] == arl_integer(0));
        ck_assert(arl_located(list) || (left - 1) / 60 % 2);
    }
}
END_TEST

START_TEST(calls_stay_calls_and_their_tails_are_lists) {
    ArlValue call = arl_cons(ARL_TRUE, arl_as_call(counting_chain(100)));
    ck_assert_int_eq(arl_vector_type(arl_view(call)), ARL_TYPE_CALL);
    ck_assert(arl_is_call(call));
    ck_assert(arl_identical(arl_cdr(call), counting_chain(100)));
    ck_assert(!arl_identical(call, arl_as_list(call)));
    ck_assert(arl_is_pair(arl_cons(ARL_TRUE, ARL_NIL)));
}
END_TEST

START_TEST(cons_and_cdr_keep_names_alone) {
    ArlValue items[] = {ARL_TRUE, ARL_FALSE};
    ArlValue named = arl_named_list_of(2, items, (ArlValue[]){ARL_UNBOUND, arl_string("b")});
    ArlValue classed = arl_with_attribute(named, ARL_SYMBOL("class"), arl_string("thing"));
    ck_assert(arl_identical(arl_cons(ARL_TRUE, arl_cdr(classed)), named));
    ck_assert(arl_cdr(arl_cdr(named)) == ARL_EMPTY);
}
END_TEST

START_TEST(form_counts_for_neither_identical_nor_hash) {
    ArlValue chain = counting_chain(1000000);
    ArlValue array = arl_finish(arl_copy_vector(arl_view(counting_chain(1000000))));
    ck_assert(arl_identical(chain, array));
    ck_assert_uint_eq(arl_hash(chain), arl_hash(array));
    ck_assert(!arl_identical(chain, arl_list_append(array, ARL_LIST(ARL_NIL))));
}
END_TEST

START_TEST(tails_and_slices_survive_a_collection) {
    enum { COUNT = 2000 };
    ArlValue *tails = arl_alloc(COUNT * sizeof(ArlValue));
    for (size_t i = 0; i < COUNT; i++) {
        tails[i] = arl_list_of(i % 20 + 1, arl_view(counting_chain(20))->values);
        for (size_t dropped = 0; dropped < i % 20; dropped++) {
            tails[i] = arl_cdr(tails[i]);
        }
    }
    arl_collect();
    for (size_t i = 0; i < 100000; i++) {
        arl_alloc(i % 200);
    }
    size_t wrong = 0;
    for (size_t i = 0; i < COUNT; i++) {
        wrong += !arl_identical(tails[i], ARL_LIST(arl_double((double)(i % 20))));
    }
    ck_assert_uint_eq(wrong, 0);
}
END_TEST

Suite *lists_suite(void) {
    Suite *suite = suite_create("lists");
    TCase *tests = tcase_create("lists");
    tcase_add_test(tests, sharing_never_shows);
    tcase_add_test(tests, cons_and_length_in_turn_keep_few_cells_and_stores);
    tcase_add_test(tests, indexing_serves_the_tails_too);
    tcase_add_test(tests, appending_one_item_reuses_the_store);
    tcase_add_test(tests, located_cells_keep_their_positions);
    tcase_add_loop_test(tests, every_tail_of_a_mixed_chain_is_measured_and_indexed, 1, 60);
    tcase_add_test(tests, calls_stay_calls_and_their_tails_are_lists);
    tcase_add_test(tests, cons_and_cdr_keep_names_alone);
    tcase_add_test(tests, form_counts_for_neither_identical_nor_hash);
    tcase_add_test(tests, tails_and_slices_survive_a_collection);
    suite_add_tcase(suite, tests);
    return suite;
}
