package yalin.lucene;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * Reads a model file's arrays in order, and checks that every index in them points inside the
 * model, so that walking needs no checks. See docs/contributing/model-format.md.
 */
final class ModelReader {
  /** Field limits that every number of the type is under. */
  static final int ANY_U16 = 1 << 16;

  static final int CODE_POINTS = Character.MAX_CODE_POINT + 1;

  private static final byte[] MAGIC = "YALINMDL".getBytes(StandardCharsets.US_ASCII);
  private static final int NEWEST_FORMAT = 3;
  private static final int HEADER_SIZE = 20;
  private static final int CHECKED_FROM = 12;

  private final String fileName;
  private final ByteBuffer data;
  final int format;
  final int edition;

  ModelReader(byte[] bytes, String fileName) {
    this.fileName = fileName;
    if (bytes.length < HEADER_SIZE
        || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      throw new ModelException(fileName + " is not a yalin model file");
    }
    data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(MAGIC.length);
    int checksum = data.getInt();
    format = data.getInt();
    edition = data.getInt();
    if (format < 1 || format > NEWEST_FORMAT) {
      throw new ModelException(
          fileName
              + " has format "
              + Integer.toUnsignedString(format)
              + ", and this yalin reads formats 1 to "
              + NEWEST_FORMAT
              + ": upgrade yalin");
    }
    CRC32 crc = new CRC32();
    crc.update(bytes, CHECKED_FROM, bytes.length - CHECKED_FROM);
    if (checksum != (int) crc.getValue()) {
      throw damaged("its checksum does not match");
    }
  }

  ModelException damaged(String cause) {
    return new ModelException(fileName + " is damaged: " + cause);
  }

  void require(String name, boolean holds) {
    if (!holds) {
      throw damaged("its " + name + " array is out of range");
    }
  }

  /** The next array of bytes, whatever they are. */
  byte[] bytes(String name) {
    ByteBuffer array = next(name, Byte.BYTES);
    byte[] values = new byte[array.remaining()];
    array.get(values);
    return values;
  }

  /** The next array of u8 letter codes, none of them above {@code highest}. */
  byte[] letters(String name, int highest) {
    byte[] codes = bytes(name);
    for (byte code : codes) {
      require(name, Byte.toUnsignedInt(code) <= highest);
    }
    return codes;
  }

  /** The next array of u16 records, which have one field under each of {@code limits}. */
  char[] shorts(String name, int... limits) {
    ByteBuffer array = next(name, Character.BYTES);
    char[] values = new char[array.remaining() / Character.BYTES];
    array.asCharBuffer().get(values);
    requireBelow(name, values, limits);
    return values;
  }

  void requireBelow(String name, char[] values, int... limits) {
    require(name, values.length % limits.length == 0);
    for (int i = 0; i < values.length; i++) {
      require(name, values[i] < limits[i % limits.length]);
    }
  }

  /** The next array of u32 records, which have {@code width} fields under {@code limit}. */
  int[] ints(String name, int width, int limit) {
    ByteBuffer array = next(name, Integer.BYTES);
    int[] values = new int[array.remaining() / Integer.BYTES];
    array.asIntBuffer().get(values);
    require(name, values.length % width == 0);
    for (int value : values) {
      require(name, 0 <= value && value < limit);
    }
    return values;
  }

  /** The next array of u32 offsets, which rise from 0. */
  int[] starts(String name) {
    int[] values = ints(name, 1, Integer.MAX_VALUE);
    require(name, values.length > 0 && values[0] == 0);
    for (int i = 1; i < values.length; i++) {
      require(name, values[i - 1] <= values[i]);
    }
    return values;
  }

  void requireEnd(String name, int[] starts, int total) {
    require(name, starts[starts.length - 1] == total);
  }

  void finish() {
    if (data.hasRemaining()) {
      throw damaged("bytes follow its last array");
    }
  }

  private ByteBuffer next(String name, int numberSize) {
    if (data.remaining() >= Integer.BYTES) {
      long size = Integer.toUnsignedLong(data.getInt()) * numberSize;
      long padded = size + (-size & 3);
      if (padded <= data.remaining()) {
        ByteBuffer array = data.slice(data.position(), (int) size).order(data.order());
        data.position(data.position() + (int) padded);
        return array;
      }
    }
    throw damaged("it ends inside " + name);
  }
}
