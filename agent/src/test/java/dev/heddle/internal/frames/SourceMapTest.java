package dev.heddle.internal.frames;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.frames.SourceMap.Line;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceMapTest {
  private static final String TEXT =
      """
      SMAP
      Bank.kt
      Kotlin
      *S Kotlin
      *F
      + 1 Bank.kt
      com/acme/Bank
      + 2 Mutex.kt
      lib/MutexKt
      *L
      1#1,32:1
      116#2,8:33
      125:41
      *S KotlinDebug
      *F
      + 1 Bank.kt
      com/acme/Bank
      *L
      17#1:33,8
      19#1:41
      *E
      """;

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void anInlinedLineHasItsOriginAndItsCall(String lineEnd) {
    SourceMap map = new SourceMap(TEXT.replace("\n", lineEnd));

    assertThat(map.written(35)).isEqualTo(new Line("Mutex.kt", "lib/MutexKt", 118));
    assertThat(map.called(35)).isEqualTo(new Line("Bank.kt", "com/acme/Bank", 17));
    assertThat(map.written(41)).isEqualTo(new Line("Mutex.kt", "lib/MutexKt", 125));
    assertThat(map.called(41)).isEqualTo(new Line("Bank.kt", "com/acme/Bank", 19));
  }

  @Test
  void aLineOfTheFileItselfStays() {
    assertThat(new SourceMap(TEXT).written(32)).isEqualTo(new Line("Bank.kt", "com/acme/Bank", 32));
    assertThat(new SourceMap(TEXT).called(32)).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "*S Kotlin\n+ 1 A.kt",
        "*S Kotlin\n1#7:1",
        "*S Kotlin\n+ 1 A.kt\nA\n1#1:1,0\n1#1:99999999999"
      })
  void aDamagedMapLeadsNowhere(String text) {
    assertThat(new SourceMap(text).written(1)).isNull();
  }
}
