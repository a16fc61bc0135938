package yalin.lucene;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.apache.lucene.tests.util.LuceneTestCase;

public class ReadingCacheTest extends LuceneTestCase {
  public void testWordsOfUnknownLettersDifferByLength() {
    byte[] unknown = new byte[ReadingCache.LONGEST_WORD];
    Set<List<Long>> keys = new HashSet<>();
    for (int length = 1; length <= unknown.length; length++) {
      keys.add(List.of(ReadingCache.head(unknown, length), ReadingCache.tail(unknown, length)));
    }
    assertEquals(unknown.length, keys.size());
  }

  public void testThreadsNeverSeeAnotherWordsReading() throws Exception {
    ReadingCache cache = new ReadingCache();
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

  /** Uses more words than there are slots, and counts the hits. */
  private static Callable<Integer> churn(ReadingCache cache, long seed) {
    return () -> {
      Random random = new Random(seed);
      int hits = 0;
      for (int round = 0; round < 1_000_000; round++) {
        int word = 1 + random.nextInt(1 << 18);
        long reading = cache.get(word >> 8, word & 0xFF);
        if (reading == ReadingCache.MISS) {
          cache.put(word >> 8, word & 0xFF, word);
        } else {
          assertEquals(word, reading);
          hits++;
        }
      }
      return hits;
    };
  }
}
