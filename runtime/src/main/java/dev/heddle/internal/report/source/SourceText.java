package dev.heddle.internal.report.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines of a source file, numbered as a compiler numbers them. */
record SourceText(Path file, List<String> lines) {
  private static final int MAX_BYTES = 8 << 20;
  private static final int CONTEXT = 2;
  private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?(\\*/|\\z)|//[^\n]*");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^\\h*package\\s+([^\\s;]+)");

  /** Empty if the file cannot be read, or is too large. */
  static Optional<SourceText> read(Path file) {
    try {
      if (Files.size(file) > MAX_BYTES) {
        return Optional.empty();
      }
      byte[] bytes = Files.readAllBytes(file);
      String text = new String(bytes, charsetOf(bytes)).replaceFirst("^\uFEFF", "");
      return Optional.of(new SourceText(file, text.lines().toList()));
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  /**
   * Whether classes of this package, with code on these lines, can come from the file. In other
   * languages than Java, compilers also give numbers to lines that are not in it.
   */
  boolean canYield(String packageName, BitSet code) {
    Matcher declared = PACKAGE.matcher(COMMENT.matcher(String.join("\n", lines)).replaceAll(" "));
    return packageName.equals(declared.find() ? declared.group(1).replace("`", "") : "")
        && (!file.toString().endsWith(".java")
            || code.stream().allMatch(line -> line == 0 || mayHaveCode(line)));
  }

  Optional<Excerpt> excerpt(Citation citation) {
    int line = citation.line();
    if (!mayHaveCode(line)) {
      return Optional.empty();
    }
    int first = Math.max(1, line - CONTEXT);
    List<String> around = lines.subList(first - 1, Math.min(lines.size(), line + CONTEXT));
    return Optional.of(new Excerpt(citation.at(), file, line, first, List.copyOf(around)));
  }

  private boolean mayHaveCode(int line) {
    String text = line <= lines.size() ? lines.get(line - 1).strip() : "";
    return !text.isEmpty() && !text.startsWith("//");
  }

  /** A source starts with a byte-order mark or with ASCII, whose zero bytes tell the wide forms. */
  private static Charset charsetOf(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.matches("fffe0000|..000000")) {
      return Charset.forName("UTF-32LE");
    } else if (start.startsWith("0000")) {
      return Charset.forName("UTF-32BE");
    } else if (start.matches("(fffe|..00).*")) {
      return UTF_16LE;
    } else if (start.matches("(feff|00).*")) {
      return UTF_16BE;
    } else if (start.startsWith("efbbbf") || decodes(UTF_8, bytes)) {
      return UTF_8;
    }
    String platform = System.getProperty("native.encoding", "UTF-8");
    boolean fits = Charset.isSupported(platform) && decodes(Charset.forName(platform), bytes);
    return Charset.forName(fits ? platform : "windows-1252");
  }

  private static boolean decodes(Charset charset, byte[] bytes) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
