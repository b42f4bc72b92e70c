package dev.heddle.programs;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/** Checkpoints that releases have written, made to fit this JDK and these test classes. */
final class CheckpointFixtures {
  private static final int HEADER = "Heddle checkpoint 1\n".length();

  private CheckpointFixtures() {}

  /** The checksums of Heddle's own classes stay in, as the release wrote them. */
  static Path copy(String fixture, Path file) throws IOException {
    try (DataInputStream in =
        new DataInputStream(
            CheckpointFixtures.class.getResourceAsStream("checkpoints/" + fixture))) {
      byte[] header = in.readNBytes(HEADER);
      List<String> conditions = readTexts(in);
      conditions.replaceAll(text -> text.startsWith("JDK ") ? "JDK " + Runtime.version() : text);
      List<String> classes = readTexts(in);
      classes.removeIf(text -> !text.matches("dev\\.heddle\\.[A-Z].*"));
      byte[] rest = in.readAllBytes();

      ByteArrayOutputStream content = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(content);
      writeTexts(conditions, out);
      writeTexts(classes, out);
      out.write(rest, 0, rest.length - Long.BYTES);
      CRC32 checksum = new CRC32();
      checksum.update(content.toByteArray());
      out.writeLong(checksum.getValue());
      try (var stream = Files.newOutputStream(file)) {
        stream.write(header);
        content.writeTo(stream);
      }
      return file;
    }
  }

  private static List<String> readTexts(DataInputStream in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      StringBuilder text = new StringBuilder();
      for (int length = in.readInt(); length > 0; length--) {
        text.append(in.readChar());
      }
      texts.add(text.toString());
    }
    return texts;
  }

  private static void writeTexts(List<String> texts, DataOutputStream out) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      out.writeInt(text.length());
      out.writeChars(text);
    }
  }
}
