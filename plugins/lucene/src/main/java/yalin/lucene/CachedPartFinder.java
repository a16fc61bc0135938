package yalin.lucene;

import java.util.Arrays;
import yalin.lucene.YalinOptions.Side;

/**
 * Gives a word's parts as the options ask, most often from one look-up. One per stream.
 *
 * <p>The query side and {@code prefix} come after the cache, so that layers which differ only in
 * those analyze a word once between them.
 */
final class CachedPartFinder {
  private final PartFinder finder;
  private final PartCache cache;
  private final boolean isForQueries;
  private final int prefix;

  /** One for each word of a group. */
  private final WordKey[] keys = new WordKey[WordGroup.MOST_WORDS];

  /** Only there to be written: see {@link PartCache#prefetch}. */
  private int prefetched;

  CachedPartFinder(YalinOptions options, boolean builtInStopwords) {
    Prelude prelude = options.prelude();
    finder = new PartFinder(prelude, options, builtInStopwords);
    cache = prelude.model().cache(options);
    int lists = 2 * options.userWords.number() + (builtInStopwords ? 1 : 0);
    Arrays.setAll(keys, unused -> new WordKey(prelude.model().normalizer, lists));
    isForQueries = options.side == Side.QUERY;
    prefix = options.prefix;
  }

  /** Replaces {@code result} with the parts of a word. A keyword is only normalised. */
  void find(char[] chars, int length, boolean isKeyword, Parts result) {
    if (isKeyword) {
      finder.keepWhole(chars, length, result);
    } else {
      keys[0].set(chars, 0, length);
      find(keys[0], chars, result);
    }
  }

  /** The same but quicker, for each word of a group in turn, as the tokenizer gives it. */
  void findInGroup(WordGroup group, char[] chars, Parts result) {
    if (group.given == 1) {
      for (int index = 0; index < group.count; index++) {
        keys[index].set(group.chars, group.starts[index], group.ends[index]);
      }
      prefetched = cache.prefetch(keys, group.count);
    }
    find(keys[group.given - 1], chars, result);
  }

  private void find(WordKey key, char[] chars, Parts result) {
    if (!cache.get(key, result)) {
      finder.find(chars, key.length, result);
      cache.put(key, result);
    }
    if (isForQueries) {
      result.keepAskedTerms();
    }
    if (prefix > 0) {
      result.cutTerms(prefix);
    }
  }
}
