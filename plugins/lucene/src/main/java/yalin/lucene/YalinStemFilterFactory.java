package yalin.lucene;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.TokenFilterFactory;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.util.ResourceLoader;
import org.apache.lucene.util.ResourceLoaderAware;

/**
 * Makes {@link YalinStemFilter} for Solr and {@code CustomAnalyzer}. As is usual there, a list
 * setting names UTF-8 files with one entry a line.
 *
 * <pre>{@code <filter name="yalin_stem" edition="2" protected="brands.txt"/>}</pre>
 */
public final class YalinStemFilterFactory extends TokenFilterFactory
    implements ResourceLoaderAware {
  /** The name for look-up. */
  public static final String NAME = "yalin_stem";

  private final Map<String, String> values = new HashMap<>();
  private final Map<String, String> files = new HashMap<>();
  private YalinOptions options;

  /** A factory with these settings, which it removes from the map. */
  public YalinStemFilterFactory(Map<String, String> args) {
    super(args);
    args.forEach(
        (name, value) -> (YalinSettings.LISTS.contains(name) ? files : values).put(name, value));
    args.clear();
    YalinOptions withoutLists = YalinSettings.parse(values, Map.of());
    options = files.isEmpty() ? withoutLists : null;
  }

  /** Only for the service loader, which never calls it. */
  public YalinStemFilterFactory() {
    throw defaultCtorException();
  }

  @Override
  public void inform(ResourceLoader loader) throws IOException {
    Map<String, List<String>> lists = new HashMap<>();
    for (Map.Entry<String, String> setting : files.entrySet()) {
      List<String> entries = new ArrayList<>();
      for (String file : splitFileNames(setting.getValue())) {
        boolean isListName = setting.getKey().equals("stopwords") && YalinSettings.isListName(file);
        entries.addAll(isListName ? List.of(file) : readEntries(loader, file.strip()));
      }
      lists.put(setting.getKey(), entries);
    }
    options = YalinSettings.parse(values, lists);
  }

  @Override
  public TokenStream create(TokenStream input) {
    return new YalinStemFilter(input, options());
  }

  @Override
  public TokenStream normalize(TokenStream input) {
    return new YalinNormalizeFilter(input, options());
  }

  private YalinOptions options() {
    if (options == null) {
      throw new IllegalStateException("call inform() first, to read " + files.values());
    }
    return options;
  }

  private List<String> readEntries(ResourceLoader loader, String file) throws IOException {
    String notUtf8 = file + " is not UTF-8: save it in that encoding";
    try {
      List<String> lines = getLines(loader, file);
      // UTF-16 without a byte-order mark can pass for UTF-8 that is full of NULs.
      if (lines.stream().anyMatch(line -> line.indexOf(0) >= 0)) {
        throw new IOException(notUtf8);
      }
      return lines;
    } catch (CharacterCodingException e) {
      throw new IOException(notUtf8, e);
    }
  }
}
