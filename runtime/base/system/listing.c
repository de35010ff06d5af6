// The contents of folders.

#include "base/system/connection.h"
#include "base/text/arguments.h"
#include "base/text/pattern.h"
#include "base/text/utf8.h"
#include "core/heap.h"
#include <dirent.h>
#include <string.h>
#include <sys/stat.h>

enum { PATH, PATTERN, ALL_FILES, FULL_NAMES, RECURSIVE, IGNORE_CASE };

typedef ARL_ARRAY(ArlValue) Strings;

typedef struct {
    ArlPattern *pattern; // null for any name
    bool shows_hidden;
    bool is_recursive;
    Strings found;
} Listing;

static Strings names_in(const char *path) {
    Strings names = {0};
    DIR *folder = opendir(path);
    if (folder == NULL) {
        return names;
    }
    for (const struct dirent *entry = readdir(folder); entry != NULL; entry = readdir(folder)) {
        ArlValue name = arl_string(entry->d_name);
        ARL_PUSH(names, name);
    }
    closedir(folder);
    return names;
}

static bool is_wanted(const Listing *listing, ArlValue name) {
    return listing->pattern == NULL ||
           (arl_is_utf8(name) &&
            arl_has_match(listing->pattern, arl_text(name), arl_text_length(name)));
}

// `prefix` goes before each name in the result.
static void list_folder(Listing *listing, const char *folder, const char *prefix) {
    arl_check_stack();
    Strings names = names_in(folder);
    for (int i = 0; i < names.count; i++) {
        const char *name = arl_text(names.items[i]);
        if (name[0] == '.' && !listing->shows_hidden) {
            continue;
        }
        const char *path = arl_format("%s/%s", folder, name);
        struct stat status;
        if (listing->is_recursive && stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
            if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0) {
                list_folder(listing, path, arl_format("%s%s/", prefix, name));
            }
        } else if (is_wanted(listing, names.items[i])) {
            ArlValue shown = arl_string(arl_format("%s%s", prefix, name));
            ARL_PUSH(listing->found, shown);
        }
    }
}

ARL_BUILTIN(list_files,
            "(list.files (path \".\") (pattern #nil) (all.files #f) (full.names #f) (recursive #f) "
            "(ignore.case #f))",
            0,
            "The names in folders that match a regular expression, in order. all.files adds those "
            "that start with a dot, full.names puts the folder before each, and recursive lists "
            "the files of inner folders in their place.\n"
            "@examples (length (list.files (tempfile))) ; => 0L") {
    const ArlVector *folders =
        arl_has_arg(call, PATH) ? arl_arg_strings(call, PATH) : arl_view(arl_string("."));
    Listing listing = {.shows_hidden = arl_arg_flag(call, ALL_FILES, false),
                       .is_recursive = arl_arg_flag(call, RECURSIVE, false)};
    bool shows_folder = arl_arg_flag(call, FULL_NAMES, false);
    if (arl_arg_or(call, PATTERN, ARL_NIL) != ARL_NIL) {
        ArlSyntax syntax = {.ignores_case = arl_arg_flag(call, IGNORE_CASE, false)};
        listing.pattern = arl_pattern(arl_arg_first_string(call, PATTERN, "pattern"), syntax);
    }
    for (size_t i = 0; i < arl_size(folders); i++) {
        const char *folder = arl_expand_path(arl_text(folders->values[i]));
        const char *prefix = strcmp(folder, "/") == 0 ? "/" : arl_format("%s/", folder);
        list_folder(&listing, folder, shows_folder ? prefix : "");
    }
    arl_sort_strings(listing.found.items, (size_t)listing.found.count);
    return arl_character_vector((size_t)listing.found.count, listing.found.items);
}
