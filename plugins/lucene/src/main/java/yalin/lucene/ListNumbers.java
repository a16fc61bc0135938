package yalin.lucene;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * Numbers users' lists of words, from 1. Layers and indexes with equal lists get one number, and so
 * share the words in a {@link PartCache}.
 */
final class ListNumbers {
  /** By digest, so that the lists of a deleted index do not stay in memory. */
  private static final Map<String, Integer> NUMBERS = new HashMap<>();

  private ListNumbers() {}

  static int of(List<Collection<String>> lists) {
    String digest = digest(lists);
    synchronized (NUMBERS) {
      NUMBERS.putIfAbsent(digest, NUMBERS.size() + 1);
      return NUMBERS.get(digest);
    }
  }

  private static String digest(List<Collection<String>> lists) {
    MessageDigest digest = sha256();
    for (Collection<String> list : lists) {
      digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(list.size()).array());
      for (String word : list) {
        // Not UTF-8, in which all lone surrogates are the same.
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + Character.BYTES * word.length());
        bytes.putInt(word.length()).asCharBuffer().put(word);
        digest.update(bytes.array());
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM must have SHA-256", e);
    }
  }
}
