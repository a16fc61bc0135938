package yalin.lucene;

import java.io.IOException;
import java.io.InputStream;

/** The data files in the jar. */
final class Resources {
  private Resources() {}

  static byte[] read(String name) {
    try (InputStream stream = Resources.class.getResourceAsStream(name)) {
      if (stream == null) {
        throw new ModelException(name + " is missing from the jar; install yalin again");
      }
      return stream.readAllBytes();
    } catch (IOException e) {
      throw new ModelException("cannot read " + name + "; install yalin again", e);
    }
  }
}
