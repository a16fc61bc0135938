package yalin.lucene;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The readings of recent short words, in a table of fixed size that all threads share. A server has
 * a stream for each thread, index and analyzer, so a cache in each would fill its heap.
 *
 * <p>A slot is a version, the two halves of a word, and its readings. The version is odd while a
 * writer is at work. A reader who sees it change has a miss, and nobody waits.
 */
final class ReadingCache {
  static final int LONGEST_WORD = 2 * Long.BYTES - 1;
  static final long MISS = 0;

  private static final int SLOT_BITS = 17;
  private static final int SLOT_WIDTH = 4;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final AtomicLongArray slots = new AtomicLongArray(SLOT_WIDTH << SLOT_BITS);

  /** A word's first eight letters. */
  static long head(byte[] letters, int length) {
    return pack(0, letters, 0, Math.min(length, Long.BYTES));
  }

  /** A word's length, then the rest of its letters. */
  static long tail(byte[] letters, int length) {
    return pack(length, letters, Long.BYTES, length);
  }

  /** What was put for a word, or {@link #MISS}. */
  long get(long head, long tail) {
    int slot = slot(head, tail);
    long version = slots.get(slot);
    boolean found = slots.get(slot + 1) == head && slots.get(slot + 2) == tail;
    long readings = slots.get(slot + 3);
    return found && !isBusy(version) && slots.get(slot) == version ? readings : MISS;
  }

  void put(long head, long tail, long readings) {
    int slot = slot(head, tail);
    long version = slots.get(slot);
    if (!isBusy(version) && slots.compareAndSet(slot, version, version + 1)) {
      slots.setRelease(slot + 1, head);
      slots.setRelease(slot + 2, tail);
      slots.setRelease(slot + 3, readings);
      slots.setRelease(slot, version + 2);
    }
  }

  private static long pack(long first, byte[] letters, int from, int to) {
    long packed = first;
    for (int at = from; at < to; at++) {
      packed = packed << Byte.SIZE | Byte.toUnsignedInt(letters[at]);
    }
    return packed;
  }

  private static boolean isBusy(long version) {
    return (version & 1) != 0;
  }

  private static int slot(long head, long tail) {
    long hash = (head * GOLDEN_RATIO + tail) * GOLDEN_RATIO;
    return SLOT_WIDTH * (int) (hash >>> (Long.SIZE - SLOT_BITS));
  }
}
