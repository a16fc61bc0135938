package yalin.lucene;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * The parts of recent words, in a store of limited size that all threads share. A server has a
 * stream for each thread, index and analyzer, so a cache in each would fill its heap.
 *
 * <p>Records are only appended. A full store is replaced by a larger copy or, at the largest size,
 * by an empty one. So a reader needs no lock, and the frequent words, which come early, lie
 * together in memory.
 */
final class PartCache {
  /** The target of an override can make the record of a short word long. */
  private static final int LONGEST_RECORD = 1024;

  /** Most records end within this many characters, and so in the next line of cache. */
  private static final int USUAL_RECORD = 28;

  // A record is these fields, then the key's word, then its packed parts.
  private static final int LISTS_HIGH = 0;
  private static final int LISTS_LOW = 1;
  private static final int WORD_LENGTH = 2;
  private static final int WORD = 3;

  // A slot has where a record starts in its low bits, and part of the word's hash in the others.
  private static final int START_BITS = 22;
  private static final int START_MASK = (1 << START_BITS) - 1;
  private static final int FREE = 0;

  private static final int SLOT_COUNT = 1 << 18;
  private static final int PLACE_MASK = SLOT_COUNT - 1;

  /** Words that were made to collide can only push each other out. */
  private static final int MOST_PROBES = 16;

  /** With the slots, 8 MB: room for about 150,000 words. */
  private static final int LARGEST_SIZE = 7 << 19;

  private static final int GROWTH = 4;
  private static final int FIRST_SIZE = LARGEST_SIZE / (GROWTH * GROWTH * GROWTH);

  private static final class Store {
    final AtomicIntegerArray slots = new AtomicIntegerArray(SLOT_COUNT);
    final char[] records;

    /** No record starts at 0, so no slot in use is {@link #FREE}. */
    final AtomicInteger used = new AtomicInteger(1);

    Store(int size) {
      records = new char[size];
    }

    /** Slots are copied first, so that each has its whole record even while others write. */
    Store grown() {
      Store larger = new Store(GROWTH * records.length);
      for (int place = 0; place < SLOT_COUNT; place++) {
        larger.slots.setPlain(place, slots.get(place));
      }
      System.arraycopy(records, 0, larger.records, 0, records.length);
      larger.used.set(records.length);
      return larger;
    }

    /** The slot in which a word of this hash is, or is to be put. */
    int placeOf(int hash) {
      int place = hash & PLACE_MASK;
      for (int probes = 1; probes < MOST_PROBES; probes++) {
        int slot = slots.getPlain(place);
        if (slot == FREE || (slot ^ hash) >>> START_BITS == 0) {
          break;
        }
        place = (place + 1) & PLACE_MASK;
      }
      return place;
    }
  }

  private volatile Store current = new Store(FIRST_SIZE);

  /** Fills {@code parts}, if the word is here. */
  boolean get(WordKey key, Parts parts) {
    Store store = current;
    int start = store.slots.get(store.placeOf(key.hash)) & START_MASK;
    boolean isHere = start != FREE && holds(store.records, start, key);
    if (isHere) {
      parts.unpack(store.records, start + WORD + key.length, key.length);
    }
    return isHere;
  }

  void put(WordKey key, Parts parts) {
    int size = WORD + key.length + parts.packedSize();
    if (!key.isCacheable() || size > LONGEST_RECORD) {
      return;
    }
    Store store = current;
    char[] records = store.records;
    int start = store.used.getAndAdd(size);
    if (start > records.length - LONGEST_RECORD) {
      replace(store);
      return;
    }
    records[start + LISTS_HIGH] = (char) (key.lists >>> Character.SIZE);
    records[start + LISTS_LOW] = (char) key.lists;
    records[start + WORD_LENGTH] = (char) key.length;
    System.arraycopy(key.chars, 0, records, start + WORD, key.length);
    parts.pack(records, start + WORD + key.length);
    // Whoever sees the slot sees the whole record. If two threads take one slot, a word is lost.
    store.slots.setRelease(store.placeOf(key.hash), key.hash & ~START_MASK | start);
  }

  /**
   * Brings the slots and records of some words into the processor's cache. In a short loop it waits
   * for all their memory at once, and not for one after another.
   *
   * @return a sum to keep in a field, or else the compiler would drop the reads
   */
  int prefetch(WordKey[] keys, int count) {
    Store store = current;
    int sum = 0;
    for (int index = 0; index < count; index++) {
      sum += store.slots.getPlain(keys[index].hash & PLACE_MASK);
    }
    for (int index = 0; index < count; index++) {
      int start = store.slots.getPlain(store.placeOf(keys[index].hash)) & START_MASK;
      sum += store.records[start] + store.records[start + USUAL_RECORD];
    }
    return sum;
  }

  private synchronized void replace(Store full) {
    if (current == full) {
      current = full.records.length < LARGEST_SIZE ? full.grown() : new Store(LARGEST_SIZE);
    }
  }

  private static boolean holds(char[] records, int start, WordKey key) {
    int lists = records[start + LISTS_HIGH] << Character.SIZE | records[start + LISTS_LOW];
    int word = start + WORD;
    return lists == key.lists
        && records[start + WORD_LENGTH] == key.length
        && Arrays.equals(records, word, word + key.length, key.chars, 0, key.length);
  }
}
