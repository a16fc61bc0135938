package yalin.elasticsearch;

import static yalin.elasticsearch.ComponentSettings.ABSENT;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import yalin.lucene.YalinOptions;
import yalin.lucene.YalinSettings;

/** Turns the node's settings into options. */
final class SettingsReader {
  private SettingsReader() {}

  static YalinOptions options(ComponentSettings settings) {
    return YalinSettings.parse(values(settings), lists(settings));
  }

  static YalinOptions options(ComponentSettings settings, int edition) {
    return YalinSettings.parseForEdition(edition, values(settings), lists(settings));
  }

  static YalinOptions options(ComponentSettings settings, int edition, YalinOptions.Side side) {
    return YalinSettings.parseForSide(edition, side, values(settings), lists(settings));
  }

  static YalinOptions tokenizerOptions(ComponentSettings settings) {
    Map<String, String> values = values(settings);
    values.keySet().retainAll(YalinSettings.TOKENIZER_VALUES);
    return YalinSettings.parseTokenizer(values);
  }

  private static Map<String, String> values(ComponentSettings settings) {
    Map<String, String> values = new HashMap<>();
    values.put("depth", settings.depth());
    values.put("fold", settings.fold());
    values.put("lexicon", settings.lexicon());
    values.put("prefix", settings.prefix());
    values.put("edition", settings.edition());
    values.put("pairs", settings.pairs());
    values.put("language", settings.language());
    values.put("side", settings.side());
    values.values().removeIf(ABSENT::equals);
    return values;
  }

  private static Map<String, List<String>> lists(ComponentSettings settings) {
    Map<String, List<String>> lists = new HashMap<>();
    lists.put("protected", settings.protectedWords());
    lists.put("overrides", settings.overrides());
    lists.put("roots", settings.roots());
    if (!ABSENT.equals(settings.stopwordsAsText())) {
      lists.put("stopwords", settings.stopwords());
    }
    return lists;
  }
}
