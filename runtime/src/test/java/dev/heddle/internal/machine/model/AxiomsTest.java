package dev.heddle.internal.machine.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxiomsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "cyclic po ~ line 1, column 1: expected let,",
        "acyclic (po | co ~ line 1, column 17: expected \")\", but found the end",
        "acyclic [X]; po ~ line 1, column 10: expected a set",
        "'' ~ line 1, column 1: expected at least one acyclic,",
        "let unused = po ~ line 1, column 16: expected at least one acyclic,",
        "let = po ~ line 1, column 5: expected a name",
        "acyclic po* ~ line 1, column 9: this relates an event to itself",
        "acyclic po & co ~ line 1, column 12: expected let,"
      })
  void aMistakeGetsItsPlace(String text, String message) {
    String actual = assertThrows(ModelException.class, () -> Axioms.parse("m", text)).getMessage();
    assertTrue(actual.startsWith("m, " + message), actual);
  }

  @ParameterizedTest
  @CsvSource({
    "200B, U+200B ZERO WIDTH SPACE",
    "FEFF, U+FEFF ZERO WIDTH NO-BREAK SPACE",
    "00AD, U+00AD SOFT HYPHEN",
    "202E, U+202E RIGHT-TO-LEFT OVERRIDE",
    "0000, U+0000 NULL",
    "001B, U+001B ESCAPE",
    "FE0F, U+FE0F VARIATION SELECTOR-16",
    "E0020, U+E0020 TAG SPACE",
    "10FFFF, U+10FFFF"
  })
  void anInvisibleCharacterIsNamed(String hex, String name) {
    String invisible = Character.toString(Integer.parseInt(hex, 16));

    assertEquals(
        "m, line 1, column 12: expected \")\", but found " + name + ".",
        mistakeIn("acyclic (po" + invisible + ")"));
    assertEquals(
        "m, line 2, column 4: found " + name + " after \"acy\".",
        mistakeIn("// " + invisible + "\nacy" + invisible + "clic po"));
  }

  @Test
  void aLetterThatCannotBeSeenIsNamedToo() {
    String message = mistakeIn("acyclic po" + Character.toString(0x3164));
    assertTrue(message.endsWith("\" (with U+3164 HANGUL FILLER)."), message);
  }

  @Test
  void aNoBreakSpaceIsASpace() {
    assertEquals(
        Axioms.parse("m", "acyclic po").constraints.size(),
        Axioms.parse("m", "acyclic" + Character.toString(0xA0) + "po").constraints.size());
  }

  @Test
  void aModelCannotGrowWithoutBound() {
    String doubling = "let a = po\n" + "let a = a; a\n".repeat(40) + "acyclic a";
    assertThrows(ModelException.class, () -> Axioms.parse("m", doubling));
    assertThrows(ModelException.class, () -> Axioms.parse("m", "acyclic " + "(".repeat(50_000)));
  }

  @Test
  void onlyTheNamedSetIsPromoted() {
    Axioms axioms = Axioms.parse("m", "acquire R & !U");
    int update = Traits.READ | Traits.WRITE | Traits.UPDATE;
    assertEquals(Traits.READ | Traits.ACQUIRE, axioms.promote(Traits.READ));
    assertEquals(update, axioms.promote(update));
  }

  private static String mistakeIn(String text) {
    return String.valueOf(
        assertThrows(ModelException.class, () -> Axioms.parse("m", text)).getMessage());
  }
}
