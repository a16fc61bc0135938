package yalin.lucene;

/** Bit sets of the kinds of root that a chain of suffixes can follow. */
final class KindSets {
  final int kindCount;
  private final int bytesPerSet;
  private final byte[] bits;

  KindSets(ModelReader reader, int kindCount) {
    this.kindCount = kindCount;
    bytesPerSet = (kindCount + 7) / 8;
    bits = reader.bytes("kind_sets");
    reader.require("kind_sets", bits.length % bytesPerSet == 0);
  }

  int size() {
    return bits.length / bytesPerSet;
  }

  boolean contains(int set, int kind) {
    return (bits[set * bytesPerSet + (kind >> 3)] >> (kind & 7) & 1) != 0;
  }
}
