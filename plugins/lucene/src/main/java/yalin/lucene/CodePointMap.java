package yalin.lucene;

import java.util.Arrays;

/** Finds the record that starts with a code point, in an array of records. */
final class CodePointMap {
  static final int ABSENT = -1;

  private static final int PAGE_BITS = 8;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;

  private final int[][] pages = new int[ModelReader.CODE_POINTS >> PAGE_BITS][];

  CodePointMap(int[] records, int width) {
    for (int start = 0; start < records.length; start += width) {
      int page = records[start] >> PAGE_BITS;
      if (pages[page] == null) {
        pages[page] = new int[PAGE_SIZE];
        Arrays.fill(pages[page], ABSENT);
      }
      pages[page][records[start] & (PAGE_SIZE - 1)] = start;
    }
  }

  /** Where the code point's record starts, or {@link #ABSENT}. */
  int find(int codePoint) {
    int[] page = pages[codePoint >> PAGE_BITS];
    return page == null ? ABSENT : page[codePoint & (PAGE_SIZE - 1)];
  }
}
