// Preloaded into a host, it makes the variable HEAP_IN_USE give the bytes that malloc has handed out.
#define _GNU_SOURCE
#include <malloc.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

char *getenv(const char *name)
{
    static char text[32];
    const size_t length = strlen(name);
    if (strcmp(name, "HEAP_IN_USE") == 0) {
        const struct mallinfo2 heap = mallinfo2();
        snprintf(text, sizeof text, "%zu", heap.uordblks + heap.hblkhd);
        return text;
    }
    for (char **entry = environ; entry && *entry; entry++)
        if (strncmp(*entry, name, length) == 0 && (*entry)[length] == '=') return *entry + length + 1;
    return NULL;
}
