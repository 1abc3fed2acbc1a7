/* A library for LD_PRELOAD that makes allocations fail, as the file that ALLOCATION_PLAN names
 * says. It passes the rest on, so a sanitizer still sees them. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for RTLD_NEXT */
#include "tests/memory/plan.h"

#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#define EXPORTED __attribute__((visibility("default")))

enum { MOST_CALLS = 32 };

/* Shared with the test, and with the processes that the program forks. */
static allocation_log *shared;

__attribute__((constructor)) static void map_plan(void) {
    const char *path = getenv("ALLOCATION_PLAN");
    int file = path ? open(path, O_RDWR) : -1;
    void *mapped = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (mapped == MAP_FAILED) {
        abort();
    }
    close(file);
    shared = mapped;
}

static void note_place(void) {
    void *calls[MOST_CALLS];
    uintptr_t hash = 0;
    allocation_log *log = shared;
    shared = NULL; /* as backtrace allocates too */
    for (int index = backtrace(calls, MOST_CALLS); index-- > 0;) {
        hash = hash * 1000003 + (uintptr_t)calls[index];
    }
    shared = log;
    int place = 0;
    while (place < log->place_count && log->hashes[place] != hash) {
        place++;
    }
    if (place == log->place_count && place < MOST_PLACES) {
        log->hashes[place] = hash;
        log->firsts[log->place_count++] = log->plan.count;
    }
}

/* Finds the real function, unless this allocation is to fail. */
static bool allowed(void *function, const char *name) {
    if (shared && allocation_fails(&shared->plan)) {
        errno = ENOMEM;
        return false;
    }
    if (shared && shared->plan.first == 0) {
        note_place();
    }
    void **address = function;
    *address = *address ? *address : dlsym(RTLD_NEXT, name);
    return true;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc's names are reserved */

EXPORTED void *malloc(size_t size) {
    static void *(*real)(size_t);
    return allowed(&real, "malloc") ? real(size) : NULL;
}

EXPORTED void *calloc(size_t count, size_t size) {
    static void *(*real)(size_t, size_t);
    return allowed(&real, "calloc") ? real(count, size) : NULL;
}

EXPORTED void *realloc(void *block, size_t size) {
    static void *(*real)(void *, size_t);
    return allowed(&real, "realloc") ? real(block, size) : NULL;
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
