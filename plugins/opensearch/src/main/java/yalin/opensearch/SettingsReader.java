package yalin.opensearch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.opensearch.common.settings.Settings;
import yalin.lucene.YalinOptions;
import yalin.lucene.YalinSettings;

/** Turns the node's settings into options. */
final class SettingsReader {
  /** Keys that the node reads itself. It also adds some that start with {@code index.}. */
  private static final Set<String> NODE_KEYS =
      Set.of("type", "version", "position_increment_gap", "updateable");

  private SettingsReader() {}

  static YalinOptions options(Settings settings) {
    Map<String, String> values = ownValues(settings);
    Map<String, List<String>> lists = new HashMap<>();
    for (String name : YalinSettings.LISTS) {
      if (values.remove(name) != null) {
        lists.put(name, settings.getAsList(name));
      }
    }
    return YalinSettings.parse(values, lists);
  }

  static YalinOptions tokenizerOptions(Settings settings) {
    return YalinSettings.parseTokenizer(ownValues(settings));
  }

  private static Map<String, String> ownValues(Settings settings) {
    Map<String, String> values = new HashMap<>();
    for (String key : settings.keySet()) {
      if (!NODE_KEYS.contains(key) && !key.startsWith("index.") && settings.hasValue(key)) {
        values.put(key, settings.get(key));
      }
    }
    return values;
  }
}
