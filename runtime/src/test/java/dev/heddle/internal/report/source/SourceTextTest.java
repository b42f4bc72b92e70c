package dev.heddle.internal.report.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceTextTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false", "UTF-8, true", "UTF-16LE, false", "UTF-16LE, true", "UTF-16BE, false",
    "UTF-16BE, true", "UTF-32LE, false", "UTF-32LE, true", "UTF-32BE, false", "UTF-32BE, true",
    "windows-1252, false"
  })
  void encodingsAndLineEndsLeaveTheLinesAlone(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + "package a;\r\n// Café\rint x;\f\n\nint y;";
    Path file = Files.writeString(folder.resolve("A.java"), text, Charset.forName(charset));

    assertThat(SourceText.read(file).orElseThrow().lines())
        .containsExactly("package a;", "// Café", "int x;\f", "", "int y;");
  }

  @Test
  void anUnknownEncodingKeepsTheCode() throws IOException {
    Path file = folder.resolve("A.java");
    Files.writeString(file, "// 在庫\nint x;", Charset.forName("Shift_JIS"));

    assertThat(SourceText.read(file).orElseThrow().lines()).hasSize(2).endsWith("int x;");
  }

  @Test
  void aHugeOrUnreadableFileHasNoText() throws IOException {
    assertThat(SourceText.read(Files.write(folder.resolve("A.java"), new byte[9 << 20]))).isEmpty();
    assertThat(SourceText.read(folder.resolve("Missing.java"))).isEmpty();
    assertThat(SourceText.read(folder)).isEmpty();
  }
}
