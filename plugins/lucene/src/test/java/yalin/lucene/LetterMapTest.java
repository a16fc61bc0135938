package yalin.lucene;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.LuceneTestCase;

public class LetterMapTest extends LuceneTestCase {
  public void testItAgreesWithAHashMapOnKeysOfAnyLength() {
    for (int letterCount : new int[] {1, 2, 37, 255}) {
      for (int size : new int[] {0, 1, 20, 2000}) {
        byte[][] keys = new byte[size][];
        Map<ByteBuffer, Integer> expected = new HashMap<>();
        for (int index = 0; index < size; index++) {
          keys[index] = randomKey(letterCount, index == 0 ? new byte[0] : keys[index / 2]);
          expected.putIfAbsent(ByteBuffer.wrap(keys[index]), index);
        }
        LetterMap map = LetterMap.of(keys, letterCount, IntStream.range(0, size).toArray(), size);
        assertEquals(LetterMap.NONE, map.find(new byte[] {0, 1}, 0, 2));
        for (byte[] key : keys) {
          // It ends with an unknown letter.
          byte[] word = Arrays.copyOf(key, key.length + 1);
          for (int to = 0; to <= word.length; to++) {
            for (int from = 0; from <= Math.min(to, 1); from++) {
              int value =
                  expected.getOrDefault(ByteBuffer.wrap(word, from, to - from), LetterMap.NONE);
              assertEquals(value, map.find(word, from, to));
            }
          }
        }
      }
    }
  }

  /** Up to 80 letters, of which the first may be those of another key. */
  private static byte[] randomKey(int letterCount, byte[] other) {
    byte[] key = Arrays.copyOf(other, random().nextInt(81));
    for (int at = random().nextInt(other.length + 1); at < key.length; at++) {
      key[at] = (byte) (1 + random().nextInt(letterCount));
    }
    return key;
  }
}
