package yalin.elasticsearch;

import java.util.List;
import org.elasticsearch.plugin.settings.AnalysisSettings;
import org.elasticsearch.plugin.settings.ListSetting;
import org.elasticsearch.plugin.settings.StringSetting;

/**
 * A component's settings, which the node implements. Flags and numbers are read as text, because
 * the node would take a misspelt flag for false.
 */
@AnalysisSettings
public interface ComponentSettings {
  /** Stands for a setting that is not given: an annotation cannot hold null. */
  String ABSENT = "\0";

  @StringSetting(path = "depth", defaultValue = ABSENT)
  String depth();

  @StringSetting(path = "fold", defaultValue = ABSENT)
  String fold();

  @StringSetting(path = "lexicon", defaultValue = ABSENT)
  String lexicon();

  @StringSetting(path = "prefix", defaultValue = ABSENT)
  String prefix();

  @StringSetting(path = "edition", defaultValue = ABSENT)
  String edition();

  @StringSetting(path = "pairs", defaultValue = ABSENT)
  String pairs();

  @StringSetting(path = "language", defaultValue = ABSENT)
  String language();

  @StringSetting(path = "side", defaultValue = ABSENT)
  String side();

  /** Tells an empty list of stop words from an absent one, which {@link #stopwords} cannot. */
  @StringSetting(path = "stopwords", defaultValue = ABSENT)
  String stopwordsAsText();

  @ListSetting(path = "stopwords")
  List<String> stopwords();

  @ListSetting(path = "protected")
  List<String> protectedWords();

  @ListSetting(path = "overrides")
  List<String> overrides();

  @ListSetting(path = "roots")
  List<String> roots();
}
