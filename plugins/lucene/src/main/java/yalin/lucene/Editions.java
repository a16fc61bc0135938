package yalin.lucene;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The models that ship in the jar, one for each edition. Each is loaded once, when first used. */
final class Editions {
  /** What settings without an edition mean. Indexes depend on it, so it never changes. */
  static final int UNNAMED = 1;

  static final int NEWEST = 1;

  private static final Map<Integer, Model> LOADED = new ConcurrentHashMap<>();

  private Editions() {}

  static int check(int edition) {
    if (edition < 1) {
      throw invalid(edition);
    }
    if (edition > NEWEST) {
      throw new IllegalArgumentException(
          "this yalin has no edition "
              + edition
              + " (its newest is "
              + NEWEST
              + "): upgrade yalin, or index again with edition "
              + NEWEST);
    }
    return edition;
  }

  static IllegalArgumentException invalid(Object edition) {
    return Refusals.mustBe("edition", "a whole number from 1 up", edition);
  }

  static Model model(int edition) {
    return LOADED.computeIfAbsent(edition, key -> new Model(bytes(key), fileName(key), key));
  }

  static byte[] bytes(int edition) {
    String name = fileName(edition);
    try (InputStream stream = Editions.class.getResourceAsStream(name)) {
      if (stream == null) {
        throw new ModelException(name + " is missing from the jar; install yalin again");
      }
      return stream.readAllBytes();
    } catch (IOException e) {
      throw new ModelException("cannot read " + name + "; install yalin again", e);
    }
  }

  private static String fileName(int edition) {
    return "turkish-" + edition + ".yalin";
  }
}
