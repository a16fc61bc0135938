#include <stdio.h>

#include "yalin_utf8.h"

enum { CHECKSUM_AT = 8, CHECKED_FROM = 12, SLICES = 4 };

static uint32_t little_endian(const uint8_t *at) {
    return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

/* Four bytes at a time, since each of PostgreSQL's connections waits for it. */
static uint32_t crc32_of(const uint8_t *data, size_t size) {
    uint32_t table[SLICES][256];
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t value = byte;
        for (size_t bit = 0; bit < 8 * SLICES; bit++)
            table[bit / 8][byte] = value = value >> 1 ^ (value & 1 ? UINT32_C(0xEDB88320) : 0);
    }
    uint32_t crc = UINT32_MAX;
    for (; size >= SLICES; data += SLICES, size -= SLICES) {
        crc ^= little_endian(data);
        crc = table[3][crc & 0xFF] ^ table[2][crc >> 8 & 0xFF] ^ table[1][crc >> 16 & 0xFF] ^
              table[0][crc >> 24];
    }
    while (size--)
        crc = table[0][(crc ^ *data++) & 0xFF] ^ crc >> 8;
    return ~crc;
}

Model *model_open(const uint8_t *data, size_t size, char cause[CAUSE_SIZE]) {
    if (size >= CHECKED_FROM &&
        little_endian(data + CHECKSUM_AT) != crc32_of(data + CHECKED_FROM, size - CHECKED_FROM)) {
        snprintf(cause, CAUSE_SIZE, "its checksum does not match");
        return NULL;
    }
    return model_load(data, size, cause);
}
