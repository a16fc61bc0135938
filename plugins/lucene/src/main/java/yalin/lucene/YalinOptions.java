package yalin.lucene;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The options of Python's {@code yalin.Analyzer}, checked. Immutable, and safe to share. */
public final class YalinOptions {
  /** How much of a word's end goes. */
  public enum Depth {
    /** Only suffixes after an apostrophe. */
    SURFACE,
    /** Inflection. */
    STEM,
    /** Inflection and derivation. */
    ROOT,
    /** Inflection, with compounds left in one piece. */
    WHOLE
  }

  /** Whom the terms are for. The sides differ only from Turkish edition 3 on. */
  public enum Side {
    /** Documents and queries alike: Python's {@code terms}, one for each part of a word. */
    BOTH,
    /** Documents: {@code index_terms}, in which a part may have a second term. */
    INDEX,
    /** Queries on a field of the index side: {@code query_terms}, one for each part. */
    QUERY
  }

  final Depth depth;
  final Side side;
  final boolean fold;
  final boolean lexicon;
  final int prefix;
  final boolean pairs;
  final Edition edition;
  final UserWords userWords;

  /** Empty leaves it to the analyzer or the filter. */
  final Optional<Boolean> builtInStopwords;

  private YalinOptions(Builder builder) {
    depth = builder.depth;
    side = builder.side;
    fold = builder.fold;
    lexicon = builder.lexicon;
    prefix = builder.prefix;
    pairs = builder.pairs;
    edition = new Edition(builder.language, builder.edition);
    builtInStopwords = builder.builtInStopwords;
    userWords =
        builder.hasWords()
            ? UserWords.of(
                prelude(),
                builder.stopwords,
                builder.protectedWords,
                builder.overrides,
                builder.roots)
            : UserWords.NONE;
  }

  /** A builder that holds the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Loads the edition's model, if nothing has yet. */
  Prelude prelude() {
    return new Prelude(edition.model(), fold);
  }

  /** Collects options. A bad value is an {@link IllegalArgumentException} that names it. */
  public static final class Builder {
    private Depth depth = Depth.STEM;
    private Side side = Side.BOTH;
    private boolean fold = true;
    private boolean lexicon = true;
    private int prefix;
    private boolean pairs;
    private Language language = Edition.UNNAMED.language();
    private int edition = Edition.UNNAMED.number();
    private Optional<Boolean> builtInStopwords = Optional.empty();
    private List<String> stopwords = List.of();
    private List<String> protectedWords = List.of();
    private List<Map.Entry<String, String>> overrides = List.of();
    private List<String> roots = List.of();

    private Builder() {}

    /** The default is {@link Depth#STEM}. */
    public Builder depth(Depth depth) {
      this.depth = Objects.requireNonNull(depth, "depth");
      return this;
    }

    /** The default is {@link Side#BOTH}. */
    public Builder side(Side side) {
      this.side = Objects.requireNonNull(side, "side");
      return this;
    }

    /** Whether text typed with and without diacritics gives the same terms, as by default. */
    public Builder fold(boolean fold) {
      this.fold = fold;
      return this;
    }

    /** Whether stems are checked against the model's roots, as by default. */
    public Builder lexicon(boolean lexicon) {
      this.lexicon = lexicon;
      return this;
    }

    /** Cuts each term to this many characters. The default, 0, leaves it whole. */
    public Builder prefix(int prefix) {
      if (prefix < 0 || prefix > Limits.MAX_ENTRY_LENGTH) {
        throw Limits.invalidPrefix(prefix);
      }
      this.prefix = prefix;
      return this;
    }

    /**
     * Whether pairs of adjacent terms, joined by {@code _}, replace single ones. Not by default.
     */
    public Builder pairs(boolean pairs) {
      this.pairs = pairs;
      return this;
    }

    /** {@code tr} (the default), {@code az} or {@code tk}. */
    public Builder language(String code) {
      language = Language.of(code);
      return this;
    }

    /** The language's model to use. The default is 1, and stays so when there are newer ones. */
    public Builder edition(int edition) {
      this.edition = new Edition(language, edition).number();
      return this;
    }

    /** The built-in stop words (an analyzer's default), or none (a filter's). */
    public Builder stopwords(boolean builtIn) {
      builtInStopwords = Optional.of(builtIn);
      stopwords = List.of();
      return this;
    }

    /** Stop words in place of the built-in ones. */
    public Builder stopwords(Collection<String> words) {
      stopwords = Limits.words("stopwords", words);
      builtInStopwords = Optional.of(false);
      return this;
    }

    /** Words that are their own terms. */
    public Builder protectedWords(Collection<String> words) {
      protectedWords = Limits.words("protected", words);
      return this;
    }

    /** The stem of each of these words. */
    public Builder overrides(Map<String, String> stems) {
      return overrides(stems.entrySet());
    }

    /** Unlike a map, pairs can give one word two stems, which is then refused. */
    Builder overrides(Collection<Map.Entry<String, String>> pairs) {
      overrides = Limits.pairs("overrides", pairs);
      return this;
    }

    /** Roots that the lexicon lacks. Their inflected forms are stemmed to them. */
    public Builder roots(Collection<String> words) {
      roots = Limits.words("roots", words);
      return this;
    }

    /** The options. Build them once, and share them: this normalises every word of the lists. */
    public YalinOptions build() {
      return new YalinOptions(this);
    }

    private boolean hasWords() {
      return stopwords.size() + protectedWords.size() + overrides.size() + roots.size() > 0;
    }
  }
}
