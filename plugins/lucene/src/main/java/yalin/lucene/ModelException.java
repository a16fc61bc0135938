package yalin.lucene;

/** A model file is missing, damaged, or of a format that this version cannot read. */
final class ModelException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  ModelException(String message) {
    super(message);
  }

  ModelException(String message, Throwable cause) {
    super(message, cause);
  }
}
