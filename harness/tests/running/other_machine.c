// Preloaded, this shows a program another machine: /proc is the folder `proc` in the working
// folder, and no file can be locked if there is a file `no_locks`.
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

static const char *moved(const char *path) {
    return path && strncmp(path, "/proc/", 6) == 0 ? path + 1 : path;
}

int open64(const char *path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    int mode = va_arg(rest, int);
    va_end(rest);
    return ((int (*)(const char *, int, ...))dlsym(RTLD_NEXT, "open64"))(moved(path), flags, mode);
}

int statx(int folder, const char *path, int flags, unsigned mask, void *found) {
    int (*real)(int, const char *, int, unsigned, void *) = dlsym(RTLD_NEXT, "statx");
    return real(folder, moved(path), flags, mask, found);
}

ssize_t readlink(const char *path, char *target, size_t size) {
    ssize_t (*real)(const char *, char *, size_t) = dlsym(RTLD_NEXT, "readlink");
    return real(moved(path), target, size);
}

DIR *opendir(const char *path) {
    DIR *(*real)(const char *) = dlsym(RTLD_NEXT, "opendir");
    return real(moved(path));
}

int flock(int file, int operation) {
    if (access("no_locks", F_OK) == 0) {
        errno = ENOLCK;
        return -1;
    }
    int (*real)(int, int) = dlsym(RTLD_NEXT, "flock");
    return real(file, operation);
}
