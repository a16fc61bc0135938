package yalin.lucene;

/**
 * A hash map from letter codes to numbers. A slot is one long that holds a key and its value, so
 * most look-ups wait for memory only once.
 *
 * <p>A key is the number whose digits are a 1 and then the letters. When no more digits fit, after
 * about eight, the letters so far get a slot of their own. The key then starts again from a
 * negative number that stands for that slot.
 */
final class LetterMap {
  static final int NONE = -1;

  private static final long EMPTY_KEY = 1;
  private static final long FREE = 0;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** Each long of the filter serves two to this power of slots. */
  private static final int FILTER_SHIFT = 4;

  private final int base;
  private final int valueBits;

  /** A key this far from 0 has no room for another digit. */
  private final long fullKey;

  private final long[] slots;
  private final int hashShift;
  private int used;

  /** A Bloom filter. Most look-ups fail, and read no more than this small array. */
  private final long[] filter;

  private LetterMap(int slotBits, int letterCount, int valueLimit) {
    base = letterCount + 1;
    valueBits = Integer.SIZE - Integer.numberOfLeadingZeros(valueLimit);
    fullKey = (Long.MAX_VALUE >> valueBits) / base;
    slots = new long[1 << slotBits];
    hashShift = Long.SIZE - slotBits;
    filter = new long[slots.length >> FILTER_SHIFT];
  }

  /**
   * If two keys are the same, the first counts.
   *
   * @param keys of codes from 1 to {@code letterCount}
   * @param values each is {@link #NONE} or more, and less than {@code valueLimit}
   */
  static LetterMap of(byte[][] keys, int letterCount, int[] values, int valueLimit) {
    int slotBits =
        Math.max(FILTER_SHIFT, Integer.SIZE - Integer.numberOfLeadingZeros(keys.length * 3 / 2));
    // How many slots the long keys take is known only once they are in.
    while (true) {
      LetterMap map = new LetterMap(slotBits++, letterCount, valueLimit);
      if (map.putAll(keys, values)) {
        return map;
      }
    }
  }

  /** The value of these letters, or {@link #NONE}. */
  int find(byte[] letters, int from, int to) {
    long key = EMPTY_KEY;
    for (int at = from; at < to; at++) {
      if (isFull(key)) {
        if (!mayHave(key)) {
          return NONE;
        }
        // No key goes on from a free slot, so that needs no check.
        key = keyAfter(placeOf(key));
      }
      key = key * base + Byte.toUnsignedInt(letters[at]);
    }
    return mayHave(key) ? valueAt(placeOf(key)) : NONE;
  }

  /** Says false if the map gets too full to be quick. */
  private boolean putAll(byte[][] keys, int[] values) {
    for (int index = keys.length - 1; index >= 0; index--) {
      long key = EMPTY_KEY;
      for (byte letter : keys[index]) {
        if (isCrowded()) {
          return false;
        }
        if (isFull(key)) {
          key = keyAfter(claim(key));
        }
        key = key * base + Byte.toUnsignedInt(letter);
      }
      slots[claim(key)] = key << valueBits | values[index] - NONE;
    }
    return true;
  }

  /** The key's slot. A new one has the value {@link #NONE}. */
  private int claim(long key) {
    int place = placeOf(key);
    if (slots[place] == FREE) {
      slots[place] = key << valueBits;
      filter[home(key) >> FILTER_SHIFT] |= filterBits(key);
      used++;
    }
    return place;
  }

  /** The key's slot, or else the free one in which it would go. */
  private int placeOf(long key) {
    int place = home(key);
    while (slots[place] != FREE && slots[place] >> valueBits != key) {
      place = (place + 1) & (slots.length - 1);
    }
    return place;
  }

  private int valueAt(int place) {
    return (int) (slots[place] & (1L << valueBits) - 1) + NONE;
  }

  private boolean isCrowded() {
    return used > slots.length / 4 * 3;
  }

  private boolean isFull(long key) {
    return key >= fullKey || key <= -fullKey;
  }

  /** These all lie within a factor of two, so keys with different numbers of digits never meet. */
  private long keyAfter(int place) {
    return -1L - slots.length - place;
  }

  private boolean mayHave(long key) {
    long bits = filterBits(key);
    return (filter[home(key) >> FILTER_SHIFT] & bits) == bits;
  }

  private int home(long key) {
    return (int) (key * GOLDEN_RATIO >>> hashShift);
  }

  /** Two bits, chosen by parts of the hash that {@link #home} leaves out. */
  private static long filterBits(long key) {
    long hash = key * GOLDEN_RATIO;
    return 1L << (hash >>> 24) | 1L << (hash >>> 30);
  }
}
