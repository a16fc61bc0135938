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

  void apply(int edit, int cut, Word word) {
    word.keep(cut + shifts[edit]);
    texts.appendTo(word, edit);
  }
}
