package dev.heddle.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShellTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          -jar                ~ mvn -jar
          -Dx.y=z             ~ mvn "-Dx.y=z"
          -Dtest=A#c          ~ mvn "-Dtest=A#c"
          C:\\Jo's files\\a   ~ mvn "C:\\Jo's files\\a"
          -Dtest=A$B#c        ~ mvn --% "-Dtest=A$B#c"
          C:\\R&D\\a          ~ mvn --% "C:\\R&D\\a"
          C:\\a b\\           ~ mvn --% "C:\\a b\\\\"
          -Da="b c"\\"        ~ mvn --% "-Da=\\"b c\\"\\\\\\""
          C:\\%TEMP%\\a       ~ mvn --% "C:\\\\"%"TEMP"%"\\a"
          """)
  void onWindowsAnArgumentReachesMavensScriptAsItIs(String argument, String line) {
    assertThat(Shell.line(List.of("mvn", argument), "Windows 11")).isEqualTo(line);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          C:\\jdk-17\\bin\\java        ~ C:\\jdk-17\\bin\\java -jar
          C:\\Program Files\\bin\\java ~ & "C:\\Program Files\\bin\\java" -jar
          C:\\$jdk\\java               ~ & "C:\\`$jdk\\java" -jar
          """)
  void onWindowsAQuotedProgramIsCalled(String program, String line) {
    assertThat(Shell.line(List.of(program, "-jar"), "Windows Server 2022")).isEqualTo(line);
  }

  @Test
  void onWindowsJavaNeedsOnlyPowerShellsEscapes() {
    assertThat(Shell.line(List.of("java", "C:\\R&D\\A$B.json", "-J-Da=\"5%\""), "Windows 11"))
        .isEqualTo("java \"C:\\R&D\\A`$B.json\" \"-J-Da=`\"5%`\"\"");
  }

  @ParameterizedTest
  @CsvSource({"Linux", "Mac OS X", "Darwin"})
  void elsewhereTheShellIsPosix(String osName) {
    assertThat(Shell.line(List.of("/a b/java", "-Dx.y=z", "A$B's"), osName))
        .isEqualTo("'/a b/java' -Dx.y=z 'A$B'\\''s'");
  }
}
