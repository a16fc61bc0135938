package yalin.lucene;

/** The edits that turn a word, cut somewhere, into its stem or root. */
final class Edits {
  static final int NO_CHANGE = 0;

  private final byte[] shifts;
  private final Strings texts;

  Edits(ModelReader reader, Alphabet alphabet) {
    shifts = reader.bytes("edit_shifts");
    texts = new Strings(reader, "edit_texts", alphabet);
    reader.require("edit_texts", shifts.length > 0 && texts.size() == shifts.length);
  }

  int size() {
    return shifts.length;
  }

  /** Edits a word of so many code points. */
  void apply(int edit, int cut, Word word, int codePoints) {
    int kept = cut + shifts[edit];
    if (codePoints == word.length) {
      word.length = Math.max(0, Math.min(kept, codePoints));
    } else {
      word.keep(kept);
    }
    texts.appendTo(word, edit);
  }
}
