package yalin.opensearch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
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
    return YalinSettings.parse(values(settings), lists(settings));
  }

  static YalinOptions options(Settings settings, int edition) {
    return YalinSettings.parseForEdition(edition, values(settings), lists(settings));
  }

  static YalinOptions options(Settings settings, int edition, YalinOptions.Side side) {
    return YalinSettings.parseForSide(edition, side, values(settings), lists(settings));
  }

  static YalinOptions tokenizerOptions(Settings settings) {
    return YalinSettings.parseTokenizer(ownValues(settings));
  }

  private static Map<String, String> values(Settings settings) {
    Map<String, String> values = ownValues(settings);
    values.keySet().removeAll(YalinSettings.LISTS);
    return values;
  }

  private static Map<String, List<String>> lists(Settings settings) {
    return YalinSettings.LISTS.stream()
        .filter(settings::hasValue)
        .collect(Collectors.toMap(name -> name, settings::getAsList));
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
