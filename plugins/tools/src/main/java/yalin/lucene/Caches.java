package yalin.lucene;

/** Lets the benchmark start each pass cold. It is in this package to reach what the API hides. */
public final class Caches {
  private Caches() {}

  public static void drop(int edition) {
    new Edition(Language.TURKISH, edition).model().caches.clear();
  }
}
