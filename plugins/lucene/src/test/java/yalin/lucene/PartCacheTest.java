package yalin.lucene;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.apache.lucene.tests.util.LuceneTestCase;
import yalin.lucene.YalinOptions.Builder;
import yalin.lucene.YalinOptions.Side;

public class PartCacheTest extends LuceneTestCase {
  private static final Model MODEL = new Edition(Language.TURKISH, 3).model();

  private static Builder options() {
    return Samples.edition3(Side.INDEX);
  }

  private static void check(Builder options, String text, String expected) throws IOException {
    assertEquals(expected, Samples.describe(new YalinAnalyzer(options.build()), text));
  }

  private static WordKey key(String word) {
    WordKey key = new WordKey(MODEL.normalizer, 0);
    key.set(word.toCharArray(), 0, word.length());
    return key;
  }

  /** One part, whose end is a number that tells the word. */
  private static Parts partsFor(int number) {
    Parts parts = new Parts();
    parts.add(new Word().set("terim".toCharArray(), 5), 0, (char) number, false);
    return parts;
  }

  public void testAnalyzersThatShareACacheKeepTheirOwnTerms() throws IOException {
    for (int round = 0; round < 2; round++) {
      check(options(), "evler ve", "ev 0>1 0-5, 2");
      check(options().stopwords(false), "evler ve", "ev 0>1 0-5, ve 1>2 6-8, 2");
      check(options().stopwords(List.of("evler")), "evler ve", "ve 1>2 6-8, 2");
      check(options().protectedWords(List.of("evler")), "evler", "evler 0>1 0-5, 1");
      check(options().overrides(Map.of("evler", "okul")), "evler", "okul 0>1 0-5, 1");
      check(options().overrides(Map.of("evler", "masa")), "evler", "masa 0>1 0-5, 1");
      check(options().side(Side.QUERY), "işi", "is 0>1 0-3, 1");
      check(options().prefix(2), "işi", "is 0>1 0-3, 1");
      check(options(), "işi", "isi 0>1 0-3, is 0>1 0-3, 1");
    }
  }

  public void testEqualListsShareTheirWords() {
    int number = options().roots(List.of("blokçain")).build().userWords.number();
    assertEquals(number, options().roots(List.of("Blokçain")).prefix(5).build().userWords.number());
    assertNotEquals(
        number, options().protectedWords(List.of("blokçain")).build().userWords.number());
  }

  public void testAKeysSmallLettersGiveThePartsOfItsCapitals() {
    for (int edition = 1; edition <= Language.TURKISH.newestEdition(); edition++) {
      YalinOptions options = options().edition(edition).fold(random().nextBoolean()).build();
      PartFinder finder = new PartFinder(options.prelude(), options, true);
      for (char capital = 0; capital < Character.MAX_VALUE; capital++) {
        char small = options.edition.model().normalizer.withoutCapital(capital);
        if (small == capital) {
          continue;
        }
        for (String word : List.of("_şleri", "k_\u0307tap", "_._.'nin", "5_", "_++", "ev'd_")) {
          assertArrayEquals(
              packed(finder, word.replace('_', capital)), packed(finder, word.replace('_', small)));
        }
      }
    }
    assertEquals(key("ışık").hash, key("IŞIK").hash);
  }

  private static char[] packed(PartFinder finder, String word) {
    Parts parts = new Parts();
    finder.find(word.toCharArray(), word.length(), parts);
    char[] packed = new char[parts.packedSize()];
    parts.pack(packed, 0);
    return packed;
  }

  public void testItKeepsWordsAsItGrowsAndStartsAgainWhenFull() {
    PartCache cache = new PartCache();
    Parts parts = new Parts();
    for (int word = 0; word < 300_000; word++) {
      cache.put(key("kelime" + word), partsFor(word));
      if (word == 100_000) {
        assertTrue(cache.get(key("kelime7"), parts));
        assertEquals(7, parts.end(0));
      }
    }
    assertFalse(cache.get(key("kelime7"), parts));
    assertTrue(cache.get(key("kelime299999"), parts));
  }

  public void testThreadsNeverSeeAnotherWordsParts() throws Exception {
    PartCache cache = new PartCache();
    List<FutureTask<Integer>> tasks =
        random().longs(4).mapToObj(seed -> new FutureTask<>(churn(cache, seed))).toList();
    List<Thread> threads = tasks.stream().map(Thread::new).toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    for (FutureTask<Integer> hits : tasks) {
      assertTrue(hits.get() > 0);
    }
  }

  /** Uses more words than there is room for, and counts the hits. */
  private static Callable<Integer> churn(PartCache cache, long seed) {
    return () -> {
      Random random = new Random(seed);
      Parts parts = new Parts();
      int hits = 0;
      for (int round = 0; round < 300_000; round++) {
        int word = random.nextInt(1 << 18);
        WordKey key = key("kelime" + word);
        if (cache.get(key, parts)) {
          assertEquals((char) word, parts.end(0));
          hits++;
        } else {
          cache.put(key, partsFor(word));
        }
      }
      return hits;
    };
  }
}
